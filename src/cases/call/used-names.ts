// The places, besides a callback's own parameters, in which a call uses the names of its columns.
// They can confirm that the first row of a CSV file is its header.

import { countNamed } from '../../table/columns';
import type { Row } from '../../table/table';
import type { Call } from './arguments';

/** `%name`, `%<name>` or `%{name}`. Either group is the name. */
const PLACEHOLDER = /%(?:[<{]([^>}.]+)|(\w+))/g;

/** A lone letter is as likely to be data as to be the name of a parameter. */
function hasParametersOfYields({ form, signature }: Call, row: Row): boolean {
  const names = signature.parameters.flatMap(({ name }) => name ?? []);
  if (form !== 'yields' || names.join('').length < 2) return false;
  return names.every((name) => countNamed(row, [name]) > 0);
}

export function usesNameIn(call: Call, row: Row): boolean {
  const { desc, unchecked = [] } = call.options;
  const placeholders = typeof desc === 'string' ? [...desc.matchAll(PLACEHOLDER)] : [];
  const inTitle = placeholders.map(([, bracketed, bare]) => bracketed ?? bare!);
  return countNamed(row, [...inTitle, ...unchecked]) > 0 || hasParametersOfYields(call, row);
}

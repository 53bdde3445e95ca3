// The tables of a source file, and how the calls that use them say to read them.

import { groupBy } from '../../base/values';
import type { Findings, TableCall, Text } from '../../source/find';
import type { Settings } from './lines';

export interface Target {
  readonly text: Text;
  /** Those in this file that use it. */
  readonly calls: readonly TableCall[];
  readonly header: Settings['header'];
  readonly literals: boolean | 'unknown';
}

/** An option that is written as `name: true` or `name: false`. */
function optionIn({ options }: TableCall, name: string): boolean | 'unknown' | undefined {
  if (!options) return 'unknown';
  const at = options.findLastIndex(
    ({ value }, index) => value.replace(/['"]/g, '') === name && options[index - 1]?.value !== ':',
  );
  if (at === -1) return undefined;
  const written = options
    .slice(at + 1, at + 4)
    .map(({ value }) => value)
    .join('');
  return /^:(?:true|false),?$/.test(written) ? written.includes('true') : 'unknown';
}

function agreed(calls: readonly TableCall[], name: string): ReturnType<typeof optionIn> {
  const values = new Set(calls.map((call) => optionIn(call, name)));
  return values.size > 1 ? 'unknown' : [...values][0];
}

/** Every string and template that is a table. */
export function findTargets({ texts, calls }: Findings): Target[] {
  const callsOf = groupBy(calls, (call) => call.table);

  return texts.flatMap((text) => {
    const users = callsOf.get(text) ?? [];
    const ours =
      text.tag === 'table' || (text.tag !== 'other' && (text.marked || users.length > 0));
    const [header, literals = true] = [agreed(users, 'header'), agreed(users, 'literals')];
    return ours ? [{ text, calls: users, header, literals }] : [];
  });
}

// A wrong cell with only its wrong parts changed.

import { applyEdits, type Edit } from '../../base/text/edits';
import { attempt, TableError } from '../../base/errors';
import { messageOf } from '../../base/text/inspect';
import { isPlainObject } from '../../base/values';
import { namesForExpected } from '../../cases/call/literal-names';
import { Comparison } from '../../cases/yields/equal';
import { hasProperties, propertiesLike } from '../../cases/yields/error-properties';
import { namesOf, type Outcome } from '../../cases/yields/errors';
import type { Throws } from '../../cases/yields/expected';
import { isPlainData } from '../../cases/yields/instances';
import { holdsMatcher, type IsEqual } from '../../cases/yields/matchers';
import { parseExpression } from '../../table/literals/parse';
import { cellText } from '../../table/point';
import { isLiteral, isValue, type Cell } from '../../table/table';
import { hasOwnReader } from '../../table/types/column-type';
import { readCell } from '../../table/values';
import { toFlowYaml } from '../cells/flow-yaml';
import { MAX_RESULT, TOO_LONG, toPlain, Unwritable } from '../cells/plain';
import { nameOfError, type TargetCell } from '../cells/spell';
import { checkReplaceable, editsOfCode } from './code-edits';
import type { CellResult, DataRevision } from './records';
import { Reviser, type Revision } from './revision';

/** The cell that is there, and its value. For a throw, that is the properties which it checks. */
export interface OldCell {
  readonly cell: Cell;
  readonly value: unknown;
  readonly throws?: Throws;
}

/** The new cell, or else the outcome with which all of the old one is to be replaced. */
export type Rewrite = Pick<CellResult, 'cells' | 'why' | 'patch'> & { readonly whole?: Outcome };

/** The code in a cell, and where it starts in the cell's text. */
interface Code {
  readonly source: string;
  readonly offset: number;
  readonly isJson?: boolean;
}

const NO_CELL = 'no cell reads back equal to it';

function codeIn({ cell, throws }: OldCell, { column }: TargetCell): Code | undefined {
  if (throws) {
    const source = throws.properties;
    return source ? { source, offset: throws.text.indexOf(source) } : undefined;
  }
  if (isLiteral(cell)) return { source: cell.text.slice(1, -1), offset: 1 };
  const source = isValue(cell) ? cell.value : cell;
  const type = column.type?.name;
  const holdsCode =
    typeof source === 'string' && source.trim() !== '' && (type === 'expr' || type === 'json');
  return holdsCode ? { source, offset: 0, isJson: type === 'json' } : undefined;
}

function editsOfCell({ source, offset, isJson = false }: Code, revision: Revision): Edit[] {
  const edits = editsOfCode(source, revision, isJson);
  return edits.map(({ start, end, text }) => ({ start: start + offset, end: end + offset, text }));
}

function edited(text: string, edits: readonly Edit[]): string {
  if (edits.reduce((length, edit) => length + edit.text.length, 0) > MAX_RESULT)
    throw new Unwritable(TOO_LONG);
  return applyEdits(text, edits);
}

function yamlOf(plain: unknown): string {
  const text = toFlowYaml(plain);
  if (text === undefined)
    throw new Unwritable('YAML cannot hold it. A column of the type expr could');
  return text;
}

/** The new data, and its revision in a form that a record can hold. */
function reviseData(old: unknown, revision: Revision): { data: unknown; change: DataRevision } {
  if (revision.kind === 'keep') return { data: old, change: { yaml: yamlOf(old), isKept: true } };
  if (revision.kind === 'replace') {
    const data = toPlain(revision.value);
    return { data, change: { yaml: yamlOf(data) } };
  }
  const parts = revision.parts.map(({ key, position, revision: inner }) => {
    const oldKey = position === undefined ? undefined : (key ?? String(position));
    return { key, oldKey, ...reviseData(oldKey && Reflect.get(old as object, oldKey), inner) };
  });
  const data = Array.isArray(old)
    ? parts.map((part) => part.data)
    : Object.fromEntries(parts.map((part) => [part.key!, part.data]));
  const changes = parts.map(({ key, oldKey, change }) => ({ key, oldKey, change }));
  return { data, change: { yaml: yamlOf(data), parts: changes } };
}

class Rewriter {
  private readonly isEqual: IsEqual;
  private readonly code?: Code;

  constructor(
    private readonly old: OldCell,
    private readonly target: TargetCell,
  ) {
    const { tolerance } = target.plan.call.options;
    this.isEqual = (actual, expected) => new Comparison(tolerance).isEqual(actual, expected);
    this.code = codeIn(old, target);
  }

  private replaceWhole(whole: Outcome): Rewrite {
    const { code, old } = this;
    if (code) checkReplaceable(parseExpression(code.source));
    if (holdsMatcher(old.value)) return { why: 'its cell has a matcher' };
    return hasOwnReader(this.target.column.type) || isPlainData(old.value)
      ? { whole }
      : { why: 'its cell checks more than plain data can' };
  }

  private passesWith(cell: Cell, result: unknown): boolean {
    const { plan, column, context } = this.target;
    const value = attempt(() =>
      readCell(plan.table, column, cell, namesForExpected(plan.call, context)),
    );
    return !(value instanceof TableError) && this.isEqual(result, value);
  }

  private ofValue(result: unknown): Rewrite {
    const { code, old, target } = this;
    const revision = new Reviser(this.isEqual).revise(old.value, result);
    if (revision.kind === 'keep' || hasOwnReader(target.column.type))
      return this.replaceWhole({ value: result, threw: false });
    const isYaml = target.plan.table.format === 'yaml';
    if (revision.kind === 'replace' || !(code ?? isYaml))
      return this.replaceWhole({ value: revision.value, threw: false });
    if (!code) {
      const { data, change } = reviseData(old.value, revision);
      if (change.yaml.length > MAX_RESULT) return { why: TOO_LONG };
      if (!this.passesWith({ kind: 'value', value: data }, result)) return { why: NO_CELL };
      return { cells: [{ kind: 'data', text: change.yaml }], patch: { data: change } };
    }
    const edits = editsOfCell(code, revision);
    const text = edited(isLiteral(old.cell) ? cellText(old.cell) : code.source, edits);
    const cell = isLiteral(old.cell) ? ({ kind: 'literal', text } as const) : text;
    return this.passesWith(cell, result) ? { cells: [cell], patch: { edits } } : { why: NO_CELL };
  }

  /** A cell that names properties goes on naming those, as far as the error has them. */
  private ofThrow(thrown: unknown, throws: Throws): Rewrite {
    const { code, old } = this;
    const properties = isPlainObject(old.value) ? propertiesLike(old.value, thrown) : {};
    if (!code || Object.keys(properties).length === 0)
      return this.replaceWhole({ value: thrown, threw: true });
    // As in the test, a regex accepts a text, and no tolerance applies.
    const accepts: IsEqual = (actual, expected) => hasProperties({ actual }, { actual: expected });
    const edits = editsOfCell(code, new Reviser(accepts).revise(old.value, properties));
    if (throws.name !== undefined && !namesOf(thrown).includes(throws.name)) {
      const start = throws.text.indexOf(throws.name, 'throws'.length);
      edits.push({ start, end: start + throws.name.length, text: nameOfError(thrown) ?? '' });
    }
    return { cells: [edited(throws.text, edits)], patch: { edits } };
  }

  rewrite(outcome: Outcome): Rewrite {
    const { throws } = this.old;
    if (outcome.threw !== (throws !== undefined)) return this.replaceWhole(outcome);
    return throws ? this.ofThrow(outcome.value, throws) : this.ofValue(outcome.value);
  }
}

export function rewrite(old: OldCell, outcome: Outcome, target: TargetCell): Rewrite {
  try {
    return new Rewriter(old, target).rewrite(outcome);
  } catch (error) {
    return {
      why: error instanceof Unwritable ? error.message : `reading it threw: ${messageOf(error)}`,
    };
  }
}

// Reads a table as the library would. Where the options or the callback are not written out at the
// call, the table is read once for each thing that they might be.

import type * as Ast from 'estree';
import { attempt, problemOf, TableError, type Diagnostic, type Problem } from '../../base/errors';
import { readCall, type Call } from '../../cases/call/arguments';
import { NO_SIGNATURE, type Signature } from '../../cases/call/signature';
import type { RunnerTraits } from '../../cases/case';
import { makePlan, type Plan } from '../../cases/plan';
import { readExpected } from '../../cases/yields/expected';
import { RUNNERS } from '../../runners/list';
import { decodeLiteral, decodePart } from '../../source/literal';
import { nameInHeading } from '../../table/columns';
import { collectingIn } from '../../table/source';
import { table } from '../../table/tag';
import { parseText } from '../../table/text/parse';
import type { Options } from '../../typing/options';
import { placeIn, type Placed } from '../format/align';
import { ANY_TYPE, type TableCall, type Target } from '../syntax/find';
import { UNKNOWN } from '../syntax/values';
import { isFunction, signatureOf, undeclaredCallIn } from './callback';
import type { LintFile } from './file';

/** One way to read a table. */
export interface Interpretation {
  /** There is none if the table is refused. */
  readonly plan?: Plan;
  readonly diagnostics: readonly (Diagnostic & Partial<Problem>)[];
}

/** A table, and one call that uses it. */
export interface TableUse {
  readonly target: Target;
  readonly call?: TableCall;
  readonly form: Call['form'];
  readonly callback?: Ast.Function & Ast.Expression;
  /** There are none if the call does not show them. */
  readonly options?: Options;
  /** A function that the callback calls, and that is declared nowhere. */
  readonly undeclared?: string;
  readonly interpretations: readonly Interpretation[];
  readonly placed: Placed;
}

/** The character that stands for a `${value}` in a table's text. */
export const HOLE = '\uf8ff';

/**
 * A stand-in for a `${value}`. It has every property, so that no title path is reported as missing.
 */
function unknownValue(index: number): object {
  const own = { toString: () => `${HOLE}${index}`, [Symbol.for('chai/inspect')]: () => '…' };
  const value: object = new Proxy(own, {
    has: () => true,
    get: (_, key) =>
      (key in own || typeof key === 'symbol' ? Reflect.get(own, key) : value) as unknown,
  });
  return value;
}

/** A table in its file, with `${…}` for each value as in an error's excerpt. */
export function placeOf({ source }: LintFile, text: Target['text']): Placed {
  return placeIn(source, decodeLiteral(source, text, '${…}'));
}

function sourceOf(file: LintFile, text: Target['text']): unknown {
  if (text.tag !== 'table') return placeOf(file, text).text;
  const raw = text.parts.map((part) => decodePart(file.source, part, 'raw').text);
  return table(Object.assign([], { raw }), ...raw.slice(1).map((_, at) => unknownValue(at)));
}

/**
 * A callback whose parameters are the cells of the first row, which would make that row the header.
 */
function namingFirstRow(text: string, literals: boolean, named: boolean): Signature {
  const parsed = attempt(() => parseText(text, { literals, header: false }));
  const cells = parsed instanceof TableError ? [] : parsed.rows[0]!.cells;
  const keys = cells.map((cell) => ({ name: nameInHeading(cell), hasDefault: true }));
  return { ...NO_SIGNATURE, parameters: named ? [{ keys }] : keys.map(({ name }) => ({ name })) };
}

const ANY_OPTIONS: readonly Options[] = [undefined, true, false].flatMap((header) =>
  [true, false].map((literals) => ({ header, literals })),
);

/** The options of a call, unless one that changes how the table is read is not written out. */
function optionsOf({ options }: TableCall): Options | undefined {
  const isUnknown = (name: string): boolean => options![name] === UNKNOWN;
  if (
    !options ||
    ['header', 'literals', 'sets', 'label', 'result', 'outputs', 'types'].some(isUnknown)
  )
    return undefined;
  const replacing = (object: object, standIn: unknown): object =>
    Object.fromEntries(
      Object.entries(object).map(([name, value]) => [name, value === UNKNOWN ? standIn : value]),
    );
  const { types, sets } = options;
  // A name in `types` may stand for json or expr, whose cells are no sets.
  if (sets && Object.values(types ?? {}).includes(UNKNOWN)) return undefined;
  return replacing({ ...options, types: types && replacing(types, ANY_TYPE) }, undefined);
}

function tryReading(
  args: unknown[],
  form: Call['form'],
  signature: Signature,
  runner: RunnerTraits,
): Interpretation {
  const diagnostics: Diagnostic[] = [];
  const plan = attempt(() => {
    const call = readCall([...args, () => {}], {}, form, runner);
    const made = makePlan({ ...call, signature }, collectingIn(diagnostics));
    if (form === 'yields') readExpected(made);
    return made;
  });
  return plan instanceof TableError
    ? { diagnostics: [...diagnostics, problemOf(plan)!] }
    : { plan, diagnostics };
}

function useOf(file: LintFile, target: Target, call?: TableCall): TableUse {
  const placed = placeOf(file, target.text);
  const form = call?.form ?? 'positional';
  const options = call && optionsOf(call);
  const callback = isFunction(call?.callback) ? call.callback : undefined;

  const signaturesFor = ({ literals = true }: Options): Signature[] => {
    if (callback) return [signatureOf(callback, file.code)];
    if (form === 'yields') return [NO_SIGNATURE];
    return [NO_SIGNATURE, namingFirstRow(placed.text, literals, form !== 'positional')];
  };
  const before =
    form === 'titled outline' ? [typeof call!.title === 'string' ? call!.title : ''] : [];
  const source = sourceOf(file, target.text);
  // A module that re-exports the library may be for any runner.
  const known = RUNNERS.find(({ entry }) => entry === call?.module?.replace(/^npm:/, ''));
  const runner = { passesContext: !known || known.passesContext };
  const interpretations = (options ? [options] : ANY_OPTIONS).flatMap((each) =>
    signaturesFor(each).map((signature) =>
      tryReading([...before, source, each], form, signature, runner),
    ),
  );
  const undeclared = callback && undeclaredCallIn(callback, file.code);
  return { target, call, form, callback, options, undeclared, interpretations, placed };
}

const uses = new WeakMap<Target, TableUse[]>();

/**
 * The calls that use a table. A plain literal with a `${}` gives none, since its rows are not
 * known.
 */
export function usesOf(file: LintFile, target: Target): TableUse[] {
  const { text, calls } = target;
  if (text.tag !== 'table' && text.parts.length > 1) return [];
  const users = calls.length > 0 ? calls : [undefined];
  if (!uses.has(target))
    uses.set(
      target,
      users.map((call) => useOf(file, target, call)),
    );
  return uses.get(target)!;
}

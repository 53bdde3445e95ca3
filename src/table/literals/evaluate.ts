import { MAX_LITERAL_LENGTH, TOO_LONG } from '../../base/limits';
import type { Names } from './names';
import { parseExpression } from './parse';
import { errorIn } from './problems';
import { NOT_SIMPLE, readSimple } from './simple';
import { checkSyntax } from './syntax';
import { Walker } from './walk';

/** Thrown for an expression whose syntax is right, when the caller has asked only for a check. */
const NOT_RUN = new Error('this expression is sound, but was not run');

/** The value that JavaScript gives `source`, or a `TableError` that underlines the place. */
export function evaluate(source: string, names: Names = {}): unknown {
  if (source.length > MAX_LITERAL_LENGTH) {
    throw errorIn(source, { start: 0, end: source.length }, TOO_LONG);
  }
  const simple = readSimple(source.trim());
  if (simple !== NOT_SIMPLE) return simple;
  const tree = parseExpression(source);
  checkSyntax(source, tree);
  if (names.checkOnly) throw NOT_RUN;
  return new Walker(source, names).value(tree);
}

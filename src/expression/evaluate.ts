import { lazily } from '../lazily';
import type * as Literals from '../with-literals';
import { MAX_LITERAL_LENGTH, TOO_LONG } from '../limits';
import type { Names } from './names';
import { errorIn } from './problems';
import { NOT_SIMPLE, readSimple } from './simple';

const literals = lazily(() => require('../with-literals') as typeof Literals);

/** Thrown in place of running an expression, if `names` say that nothing may run. */
const NOT_RUN = new Error('this expression is sound, but was not run');

/** The value that JavaScript gives `source`, or a `TableError` that underlines the place. */
export function evaluate(source: string, names: Names = {}): unknown {
  if (source.length > MAX_LITERAL_LENGTH) {
    throw errorIn(source, { start: 0, end: source.length }, TOO_LONG);
  }
  const simple = readSimple(source.trim());
  if (simple !== NOT_SIMPLE) return simple;
  const { parseExpression, checkSyntax, Walker } = literals();
  const tree = parseExpression(source);
  checkSyntax(source, tree);
  if (names.checkOnly) throw NOT_RUN;
  return new Walker(source, names).value(tree);
}

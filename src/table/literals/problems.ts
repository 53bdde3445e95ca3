import { TableError, type Problem } from '../../base/errors';
import type { Range } from '../../base/text/positions';

/** The error for a problem in an expression, with its place underlined. */
export function errorIn(source: string, { start, end }: Range, problem: Problem): TableError {
  return new TableError({ ...problem, excerpt: { lines: [source], from: start, to: end } });
}

export function refusal(what: string): Problem {
  return {
    code: 'REFUSED',
    problem: `a literal cannot use ${what}`,
    remedy:
      'Write it in code, and pass it through the "scope" option or as a ${value} of the table tag.',
  };
}

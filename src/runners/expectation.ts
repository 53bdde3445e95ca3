import { TableError } from '../base/errors';
import { asBrokenCell, isBrokenCell } from '../cases/error-flags';
import { pointAtCell } from '../table/point';
import type { RowOf } from './report/row';

/** The state of a row marked `@fails`. A group has failed once any of its tests has. */
export class Expectation {
  passed = false;
  failed = false;
  private flagged = false;

  constructor(private readonly row: RowOf) {}

  /** Notes how one test of a group has ended. Returns whether its failure is the expected one. */
  excuses(errors: readonly unknown[]): boolean {
    if (errors.length === 0) this.passed = true;
    const excused = errors.length > 0 && !errors.some(isBrokenCell);
    this.failed ||= excused;
    return excused;
  }

  /** The error for a row that has passed. Ask only once each of its tests has had its turn. */
  verdict(): unknown {
    if (this.failed || !this.passed) return undefined;
    this.flagged = true;
    const { table, index } = this.row;
    return asBrokenCell(
      new TableError({
        code: 'UNEXPECTED_PASS',
        problem: 'this row is marked @fails, but it passed',
        remedy: 'Remove the mark.',
        ...pointAtCell(table, index),
      }),
    );
  }

  /** Throws the verdict, unless a test has. It is for the hook that ends a group. */
  close(): void {
    const error = this.flagged ? undefined : this.verdict();
    if (error) throw error as Error;
  }
}

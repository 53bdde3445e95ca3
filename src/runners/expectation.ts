import { asBrokenCell } from '../cases/broken';
import { TableError } from '../errors';
import type { RowOf } from '../report/row';
import { pointAt } from '../table/point';

/** The state of a row marked `@fails`. A group has failed once any of its tests has. */
export class Expectation {
  passed = false;
  failed = false;
  private flagged = false;

  constructor(private readonly row: RowOf) {}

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
        ...pointAt(table.origin, table.rows[index]!, { above: table.header, number: index + 1 }),
      }),
    );
  }

  /** Throws the verdict, unless a test has. It is for the hook that ends a group. */
  close(): void {
    const error = this.flagged ? undefined : this.verdict();
    if (error) throw error as Error;
  }
}

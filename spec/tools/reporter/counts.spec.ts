import { expect } from 'chai';
import fc from 'fast-check';
import Mocha from 'mocha';
import { format, stripVTControlCharacters } from 'node:util';
import sinon from 'sinon';
import { printEpilogue } from '../../../src/tools/reporter/epilogue';
import { holds } from '../../support/property';

const { Base } = Mocha.reporters;
const HOUR = 3_600_000;

/** What `print` prints, without colours or the blank lines around it. */
function printedBy(print) {
  const log = sinon.stub(Base, 'consoleLog');
  try {
    print();
    const lines = log.args.map((args) => format(...args));
    return stripVTControlCharacters(lines.join('\n')).trim();
  } finally {
    log.restore();
  }
}

describe("the reporter's counts", () => {
  it('are those of spec, with the same duration, for a run of less than an hour', () => {
    const edges = fc.constantFrom(0, 999, 1000, 1499, 1500, 59_999, 60_000, 90_000);
    const duration = fc.oneof(edges, fc.nat(HOUR - 1));
    const runs = fc.record({
      passes: fc.nat(3),
      pending: fc.nat(3),
      failures: fc.nat(3),
      duration,
    });
    holds(
      fc.property(runs, (stats) => {
        const ours = printedBy(() => printEpilogue(stats, [], { width: 80, fullTrace: false }));
        const mochas = printedBy(() => Base.prototype.epilogue.call({ stats, failures: [] }));
        expect(ours).to.equal(mochas);
      }),
    );
  });
});

import { expect } from 'chai';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openLatestRecord, readRecords } from '../../src/base/records';
import { folderWith } from '../support/files';

describe('the records that tests leave for a command', () => {
  it('are read without the unfinished last line of a killed process', () => {
    const folder = folderWith({ worker: '{"n":1}\n{"n":2}\n{"n"' });
    expect(readRecords(folder)).to.deep.equal([{ n: 1 }, { n: 2 }]);
  });

  it('are refused if a finished line is damaged, since it may have told of a failure', () => {
    const folder = folderWith({ worker: '{"n":1}\n{"n"\n{"n":3}\n' });
    expect(() => readRecords(folder)).to.throw(SyntaxError);
  });

  it('keep only the latest one of a search, even if it is shorter', () => {
    const folder = folderWith();
    const replace = openLatestRecord(folder);
    replace({ input: 'a long text with é' });
    replace({ input: '' });
    expect(readRecords(folder)).to.deep.equal([{ input: '' }]);
  });

  it('lack the latest one of a search while it is half replaced', () => {
    const folder = folderWith();
    openLatestRecord(folder);
    const [name] = readdirSync(folder);
    writeFileSync(join(folder, name), '{"input":1}ong"}\n');
    expect(readRecords(folder)).to.deep.equal([]);
  });
});

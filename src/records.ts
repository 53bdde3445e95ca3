// What tests tell `specify-each run` and `update`. Those name a folder in a variable, and each
// process or worker adds lines of JSON to a file of its own there.

import { openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

let own: string | undefined;
let ids = 0;

/** A name that no other process or worker of the run has. */
export function newId(): string {
  // A test may have stubbed Math.random, and Jest loads this anew for each spec file.
  own ??= process.getBuiltinModule('node:crypto').randomBytes(6).toString('hex');
  return `${own}${ids++}`;
}

const descriptors = new Map<string, number>();

/** Nothing is held back, since a runner may end its workers at any moment. */
export function writeRecord(folder: string, record: object): void {
  if (!descriptors.has(folder)) descriptors.set(folder, openSync(join(folder, newId()), 'a'));
  writeFileSync(descriptors.get(folder)!, `${JSON.stringify(record)}\n`);
}

export function readRecords<Entry>(folder: string): Entry[] {
  return readdirSync(folder).flatMap((name) =>
    // A process that was killed may have left a last line without its end.
    readFileSync(join(folder, name), 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line) as Entry),
  );
}

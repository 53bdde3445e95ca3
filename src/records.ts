// What tests tell `specify-each run` and `update`. Those name a folder in a variable, and each
// process or worker adds lines of JSON to a file of its own there.

import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const own = `${process.pid}-${Math.random().toString(36).slice(2)}`;

export function writeRecord(folder: string, record: object): void {
  appendFileSync(join(folder, own), `${JSON.stringify(record)}\n`);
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

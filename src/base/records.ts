// How tests report to the commands of `specify-each`. The command names a folder in an environment
// variable, and each process or worker appends lines of JSON to a file of its own there.

import { builtIn, fs, nodePath, withoutStubs } from './system';

let randomPrefix: string | undefined;
let ids = 0;

/** A name that no other process or worker of the run has. */
export function newId(): string {
  // A test may have stubbed Math.random, and Jest loads this module anew for each spec file.
  randomPrefix ??= builtIn('node:crypto').randomBytes(6).toString('hex');
  ids++;
  return `${randomPrefix}${ids}`;
}

let fileName: string | undefined;

/** Writes at once and buffers nothing, since a runner may end its workers at any moment. */
export function writeRecord(folder: string, record: object): void {
  const line = `${JSON.stringify(record)}\n`;
  fileName ??= newId();
  withoutStubs(() => fs.appendFileSync(nodePath.join(folder, fileName!), line));
}

/** The ending of a file whose one record is replaced again and again. */
const LATEST = '.latest';

/** Gives a function that writes a record in the place of its last one. It is quick enough for every call of a search. */
export function openLatestRecord(folder: string): (record: object) => void {
  const { file, writeSync } = withoutStubs(() => ({
    file: fs.openSync(nodePath.join(folder, newId() + LATEST), 'w'),
    writeSync: fs.writeSync,
  }));
  let longest = 0;
  return (record) => {
    const json = JSON.stringify(record);
    const bytes = Buffer.byteLength(json);
    longest = Math.max(longest, bytes);
    writeSync(file, `${json}${' '.repeat(longest - bytes)}\n`, 0);
  };
}

/** A record that is read while it is being replaced may be no JSON. */
function parseLatest<Entry>(line: string): Entry[] {
  try {
    return [JSON.parse(line) as Entry];
  } catch {
    return [];
  }
}

export function readRecords<Entry>(folder: string): Entry[] {
  return fs.readdirSync(folder).flatMap((name) => {
    const text = fs.readFileSync(nodePath.join(folder, name), 'utf8');
    // A process that was killed may have left a last line without its end.
    const lines = text.split('\n').slice(0, -1);
    if (name.endsWith(LATEST)) return lines.flatMap((line) => parseLatest<Entry>(line));
    return lines.map((line) => JSON.parse(line) as Entry);
  });
}

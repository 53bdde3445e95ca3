// Guards all that makes, changes, moves or deletes a file. A function of `fs` is refused unless it is
// listed here, so one that a later Node adds is refused too.

import fs from 'node:fs';
import v8 from 'node:v8';
import { guard, intercept, isStandardOutput, printsOnly, type IsHarmless } from './guard';

/** The functions that only read, each without its `Sync`. */
const READERS = `access close createReadStream exists fdatasync fstat fsync glob lstat openAsBlob
  opendir read readdir readlink readv realpath stat statfs unwatchFile watch watchFile`.split(
  /\s+/,
);
/** These do no work of their own on a file. The streams call the guarded functions. */
const CLASSES = `Dir Dirent FileReadStream FileWriteStream ReadStream Stats Utf8Stream WriteStream
  _toUnixTimestamp`.split(/\s+/);
/** The members that only read, and that only a `FileHandle` has. */
const HANDLE_READERS = `constructor datasync getAsyncId pull readLines readableWebStream
  sync`.split(/\s+/);

const READ_FLAGS: readonly unknown[] = ['r', 'rs', 'sr'];
const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = fs.constants;
const WRITE_BITS = O_WRONLY | O_RDWR | O_CREAT | O_TRUNC | O_APPEND;

/** A callback may stand in the place of the flags. */
function areReadFlags(flags: unknown): boolean {
  if (typeof flags === 'number') return (flags & WRITE_BITS) === 0;
  return typeof flags !== 'string' || READ_FLAGS.includes(flags);
}

const prints: IsHarmless = ([descriptor]) => isStandardOutput(descriptor);

/** The functions that are harmless with some arguments. */
const CONDITIONS = new Map<string, IsHarmless>([
  ['open', ([, flags]) => areReadFlags(flags)],
  ['readFile', ([, options]) => areReadFlags((options as { flag?: unknown } | null)?.flag)],
  ['write', prints],
  ['writev', prints],
  ['writeFile', prints],
  ['appendFile', prints],
]);

function withoutSync(key: string): string {
  return key.replace(/Sync$/, '');
}

/** The keys of the functions in `fs`, in `fs.promises` or of a `FileHandle` that may write. */
export function writersIn(holder: object): string[] {
  const allowed = [...READERS, ...CLASSES, ...HANDLE_READERS];
  const properties = Object.entries(Object.getOwnPropertyDescriptors(holder));
  return properties
    .filter(
      ([key, { value }]) => typeof value === 'function' && !allowed.includes(withoutSync(key)),
    )
    .map(([key]) => key);
}

function guardModule(prefix: string, module: object): void {
  for (const key of writersIn(module))
    guard(prefix, module, [key], CONDITIONS.get(withoutSync(key)));
}

/** Node does not export the class, so it is guarded when its first instance is made. */
function guardFileHandles(): void {
  let isGuarded = false;
  intercept(fs.promises, 'open', async (args, _, open) => {
    const handle = await open(args);
    if (isGuarded) return handle;
    isGuarded = true;
    const prototype = Object.getPrototypeOf(handle) as object;
    const writers = writersIn(prototype).filter((key) => key !== 'readFile');
    guard('FileHandle#', prototype, writers);
    return handle;
  });
}

export function guardFiles(): void {
  guardFileHandles();
  guardModule('fs.', fs);
  guardModule('fs.promises.', fs.promises);
  // A busy stream keeps a chunk for later, and then writes it on behalf of whoever came first.
  for (const name of ['WriteStream', 'Utf8Stream']) {
    const stream = Reflect.get(fs, name) as { prototype: object } | undefined;
    if (stream) guard(`fs.${name}#`, stream.prototype, ['write', 'end'], printsOnly);
  }
  guard('v8.', v8, ['writeHeapSnapshot']);
  guard('process.report.', process.report, ['writeReport']);
}

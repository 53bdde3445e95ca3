import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { TableError } from '../../base/errors';
import { fileProblem } from '../../files/read';

function writeLike(path: string, bytes: Buffer, { mode, uid, gid }: fs.Stats): void {
  const descriptor = fs.openSync(path, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    const made = fs.fstatSync(descriptor);
    if (made.uid !== uid || made.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Replaces a file whole or not at all, and keeps its mode, its owner and any link to it. With no
 * `after`, it only checks that it may.
 */
export function replaceFile(path: string, before: Buffer, after?: Buffer): void {
  let temporary: string | undefined;
  try {
    const real = fs.realpathSync(path);
    // A rename needs write permission only on the folder, so it would replace a read-only file.
    const stats = fs.statSync(real);
    if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
    fs.accessSync(real, fs.constants.W_OK);
    fs.accessSync(dirname(real), fs.constants.W_OK);
    if (!after) return;
    temporary = join(dirname(real), `.specify-each-${randomUUID()}`);
    writeLike(temporary, after, stats);
    if (!fs.readFileSync(real).equals(before))
      throw new Error('another program has just changed it');
    fs.renameSync(temporary, real);
  } catch (cause) {
    if (temporary !== undefined) fs.rmSync(temporary, { force: true });
    throw new TableError(fileProblem('written', cause));
  }
}

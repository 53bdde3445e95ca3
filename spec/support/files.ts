import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'specify-each-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A new folder with the given files. It is removed when the process ends. */
export function folderWith(files = {}, parent = root) {
  return writeFiles(mkdtempSync(join(parent, 'case-')), files);
}

export function fileWith(name, content) {
  return join(folderWith({ [name]: content }), name);
}

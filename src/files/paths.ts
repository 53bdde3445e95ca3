import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readVariable, START } from '../system';

/** A relative path starts at the working directory of the moment. */
export function toAbsolute(given: string | URL): string {
  return String(given).startsWith('file:') ? fileURLToPath(String(given)) : resolve(String(given));
}

/** An absolute path as reports show it: relative, if it is inside `folder`. */
export function displayPath(path: string, folder: string = START): string {
  const inside = relative(folder, path);
  return inside === '' || inside.startsWith(`..${sep}`) || isAbsolute(inside) ? path : inside;
}

export function absolutePath(shown: string): string {
  return resolve(START, shown);
}

/** Where the user's relative paths may start. The shell knows, if a spec has changed directory. */
export function startFolders(): string[] {
  return [START, readVariable('PWD') ?? START];
}

/** Whether the path that a user typed names the file that a report shows. */
export function isSameFile(shown: string, typed: string): boolean {
  return startFolders().some((folder) => {
    try {
      // Unlike the plain one, this gives the letter case that the disk has.
      const [a, b] = [resolve(START, shown), resolve(folder, typed)].map((path) =>
        realpathSync.native(path),
      );
      return relative(a!, b!) === '';
    } catch {
      return false;
    }
  });
}

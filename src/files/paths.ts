import { realpathSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path as reports show it: relative, if it is inside the working directory. */
export function displayPath(given: string | URL): string {
  const path = String(given).startsWith('file:') ? fileURLToPath(given) : String(given);
  const inside = relative(process.cwd(), path);
  return inside === '' || inside.startsWith(`..${sep}`) ? resolve(path) : inside;
}

export function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

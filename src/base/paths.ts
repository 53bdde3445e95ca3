import { builtIn, fs, nodePath, readVariable, START_DIRECTORY, withoutStubs } from './system';

/** A relative path starts at the working directory of the moment. */
export function toAbsolute(given: string | URL): string {
  return String(given).startsWith('file:')
    ? builtIn('node:url').fileURLToPath(String(given))
    : nodePath.resolve(String(given));
}

/** An absolute path as reports show it: relative, if it is inside `folder`. */
export function displayPath(path: string, folder: string = START_DIRECTORY): string {
  const inside = nodePath.relative(folder, path);
  const isOutside = inside.startsWith(`..${nodePath.sep}`) || nodePath.isAbsolute(inside);
  return inside === '' || isOutside ? path : inside;
}

export function absolutePath(shown: string): string {
  return withoutStubs(() => nodePath.resolve(START_DIRECTORY, shown));
}

/** A path without links. One that does not exist stays as it is. */
export function realPathOf(path: string): string {
  return withoutStubs(() => (fs.existsSync(path) ? fs.realpathSync(path) : path));
}

/**
 * Where the user's relative paths may start. If a spec has changed directory, `PWD` still has the
 * shell's.
 */
export function startFolders(): string[] {
  return [START_DIRECTORY, readVariable('PWD') ?? START_DIRECTORY];
}

/** Whether the path that a user typed names the file that a report shows. */
export function isSameFile(shown: string, typed: string): boolean {
  const isSameFrom = (folder: string): boolean => {
    try {
      // The native function gives the letter case that the disk has, which matters on Windows.
      const shownFile = fs.realpathSync.native(nodePath.resolve(START_DIRECTORY, shown));
      const typedFile = fs.realpathSync.native(nodePath.resolve(folder, typed));
      return nodePath.relative(shownFile, typedFile) === '';
    } catch {
      return false;
    }
  };
  return withoutStubs(() => startFolders().some(isSameFrom));
}

/** Whether the path that a user typed names a file. */
export function exists(typed: string): boolean {
  return withoutStubs(() =>
    startFolders().some((folder) => fs.existsSync(nodePath.resolve(folder, typed))),
  );
}

/** An absolute folder and all that are above it, the root first. */
export function foldersDownTo(folder: string): string[] {
  const above = nodePath.dirname(folder);
  return above === folder ? [folder] : [...foldersDownTo(above), folder];
}

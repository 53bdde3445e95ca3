// A result that names a folder of this machine would fail on any other.

import { absolutePath, realPathOf } from '../../base/paths';
import { builtIn, withoutStubs } from '../../base/system';
import { escapeRegex } from '../../base/text/printable';

const BACKSLASHES = /\\+/g;
const ESCAPED_SPACE = /\\[nt](?=\\?\/)/g;

function spellingsOf(folder: string): string[] {
  const paths = [folder, realPathOf(folder)].map((path) => path.replaceAll('\\', '/'));
  // Every absolute path is under the root.
  return [...paths, ...paths.map(encodeURI)].filter((path) => !path.endsWith('/'));
}

function machineFolders(): { name: string; paths: string[] }[] {
  const { homedir, tmpdir } = builtIn('node:os');
  const folders = {
    'the project': absolutePath('.'),
    'the home folder': homedir(),
    'the temporary folder': tmpdir(),
  };
  return Object.entries(folders).map(([name, folder]) => ({ name, paths: spellingsOf(folder) }));
}

function hasPath(text: string, path: string): boolean {
  return new RegExp(`(?<![\\w.-])${escapeRegex(path)}(?![\\w-])`).test(text);
}

/** `written` is the text that a cell would gain, and `inputs` are the texts of its row's inputs. */
export function whyOnlyOnThisMachine(written: string, inputs: () => string): string | undefined {
  if (!written.includes('/') && !written.includes('\\')) return undefined;
  // A path may start a line, after the escape of a line end.
  const text = written.replace(ESCAPED_SPACE, ' ');
  // A backslash either escapes a character for a regex, or separates the folders of Windows.
  const texts = [text.replace(BACKSLASHES, ''), text.replace(BACKSLASHES, '/')];
  const found = withoutStubs(machineFolders).find(({ paths }) =>
    paths.some(
      (path) =>
        texts.some((one) => hasPath(one, path)) && !hasPath(inputs().replaceAll('\\', '/'), path),
    ),
  );
  return (
    found &&
    `it has the path of ${found.name}, which differs between machines. Have fn give a relative path, or write a matching(/…/)`
  );
}

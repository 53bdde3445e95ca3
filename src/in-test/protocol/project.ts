// Which files are the user's own code.

import { displayPath } from '../../base/paths';
import { nodePath, onFirstUse } from '../../base/system';

/** The folders of this library's code, which a link may have put outside node_modules. */
const ownFolders = onFirstUse(() => {
  const root = nodePath.dirname(require.resolve('specify-each/package.json'));
  return ['dist', 'src'].map((name) => nodePath.join(root, name, nodePath.sep));
});

/** The project itself may lie in a folder named node_modules, so only the path from there counts. */
export function isProjectFile(path: string): boolean {
  if (ownFolders().some((folder) => path.startsWith(folder))) return false;
  return !displayPath(path).split(nodePath.sep).includes('node_modules');
}

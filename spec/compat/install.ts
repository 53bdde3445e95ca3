// Real installations, which need the npm registry.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../support/files';
import { pack } from '../support/project';

let packed;

export function tarball() {
  return (packed ??= pack(folderWith()));
}

/** A new project with these packages installed. */
export function installed(...packages) {
  const cwd = folderWith({ 'package.json': '{}' });
  execFileSync('npm', ['install', '--no-audit', '--no-fund', ...packages], { cwd, stdio: 'pipe' });
  return cwd;
}

export function binOf(project, name) {
  return join(project, 'node_modules/.bin', name);
}

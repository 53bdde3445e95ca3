// Real installations, which need the npm registry and conda-forge.

import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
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

/** A folder with conda-forge's build of this major version of Node. */
export function nodeBuild(major, ...flags) {
  const prefix = join(folderWith(), 'node');
  const what = ['--override-channels', '-c', 'conda-forge', `nodejs=${major}`, ...flags];
  const { error, status, stderr } = spawnSync('micromamba', [
    'create',
    '-y',
    '-p',
    prefix,
    ...what,
  ]);
  if (error)
    throw new Error(`Node ${major} is installed by micromamba. Put that on the PATH.`, {
      cause: error,
    });
  if (status !== 0) throw new Error(`micromamba could not install Node ${major}:\n${stderr}`);
  return prefix;
}

/** Makes the project's commands run on another Node. */
export function useNode(project, major) {
  symlinkSync(join(nodeBuild(major), 'bin/node'), binOf(project, 'node'));
}

export function binOf(project, name) {
  return join(project, 'node_modules/.bin', name);
}

export function findChromium() {
  const { status, stdout } = spawnSync('which', ['chromium'], { encoding: 'utf8' });
  if (status !== 0)
    throw new Error('These checks need chromium on the PATH. Debian has a package of that name.');
  return stdout.trim();
}

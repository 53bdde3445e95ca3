// No version of a runner stops an install, so one that cannot work is refused on first use.

import { builtIn, withoutStubs } from '../base/system';
import { unsupported } from './runner';

/** The oldest versions that give a row the verdict of a plain test, as found by trial. */
const OLDEST = {
  Mocha: '7.2',
  Vitest: '1.3',
  Jest: '28.1',
  Playwright: '1.42',
  Bun: '1.3.3',
  Deno: '2.8',
};

export function tooOld(runner: keyof typeof OLDEST, version = 'an older one'): Error {
  return unsupported(
    `specify-each needs ${runner} ${OLDEST[runner]} or newer, but this is ${version}`,
    `Upgrade ${runner}.`,
  );
}

function toNumber(version: string): number {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map((part) => parseInt(part));
  return major * 1e6 + minor * 1e3 + patch;
}

export function checkVersion(runner: keyof typeof OLDEST, version: string | undefined): void {
  if (version && toNumber(version) < toNumber(OLDEST[runner])) throw tooOld(runner, version);
}

/** The version of the package that a file would import. A browser has no way to tell. */
export function versionOf(name: string, file: string | undefined): string | undefined {
  try {
    const load = builtIn('node:module').createRequire(file!);
    return withoutStubs(() => load(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}

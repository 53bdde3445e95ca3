// A user's project around the packed package. Other packages are linked in, so no network is
// needed.

import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { folderWith } from './files';

export const CHECKOUT = resolve(__dirname, '../..');
const TOOLS =
  '@jest @playwright @types chai jest jest-each jest-environment-jsdom mocha mocha-each mock-fs prettier sinon ts-node tsx typescript vitest arktype valibot zod eslint eslint-plugin-mocha typescript-eslint'.split(
    ' ',
  );

/** Variables from CI, npm, this run and its terminal, which would change what a command does. */
const NOT_INHERITED = /^(CI$|GITHUB_|npm_|TS_NODE|MOCHA_|FORCE_COLOR$|COLUMNS$)/i;

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** Builds and packs the checkout. Returns the path of the tarball. */
export function pack(folder) {
  execFileSync('npm', ['pack', '--pack-destination', folder], { cwd: CHECKOUT, stdio: 'pipe' });
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

function install() {
  const root = folderWith({ 'package.json': '{}' });
  const modules = join(root, 'node_modules');
  execFileSync('tar', ['xzf', pack(root)], { cwd: root });
  mkdirSync(modules);
  renameSync(join(root, 'package'), join(modules, 'specify-each'));

  const manifest = JSON.parse(readFileSync(join(modules, 'specify-each/package.json'), 'utf8'));
  for (const name of [...Object.keys(manifest.dependencies), ...TOOLS]) {
    link(join(CHECKOUT, 'node_modules', name), join(modules, name));
  }
  for (const name of ['eslint', 'jest', 'mocha', 'playwright', 'tsc', 'vitest']) {
    link(join(CHECKOUT, 'node_modules/.bin', name), join(modules, '.bin', name));
  }
  for (const [name, path] of Object.entries<string>(manifest.bin)) {
    link(join(modules, 'specify-each', path), join(modules, '.bin', name));
  }
  return root;
}

/** The folder in which the package is installed. Workers and `npm run compat` are told of one. */
function home() {
  return (process.env.E2E_HOME ??= install());
}

export { home as mochaGlobalSetup };

export function projectWith(files = {}) {
  return folderWith(files, home());
}

/** A Mocha that is linked into a project would look for the reporter beside its own real files. */
export function forReporter(cwd) {
  return { NODE_PATH: join(cwd, '../node_modules') };
}

/** Files of spec/e2e/fixtures, for `projectWith`. */
export function fixtures(...names) {
  const read = (name) => readFileSync(join(CHECKOUT, 'spec/e2e/fixtures', name), 'utf8');
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

/** Starts a shell command as a user would, outside CI and npm, and with no colours. */
export function start(cwd, command, env = {}) {
  const own = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const PATH = join(env.E2E_HOME ?? home(), 'node_modules/.bin') + delimiter + process.env.PATH;
  const settings = { PATH, NO_COLOR: '1', TERM: 'xterm', npm_config_offline: 'true', ...env };
  const variables = { ...Object.fromEntries(own), ...settings };
  // Each Node would parse these certificates as it starts, which is a fifth of a short run.
  if (settings.npm_config_offline === 'true') delete variables.NODE_EXTRA_CA_CERTS;
  return spawn('bash', ['-c', `exec 2>&1; ${command}`], { cwd, env: variables });
}

export function shell(cwd, command, env = {}) {
  const child = start(cwd, command, env);
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  return new Promise<{ code; output }>((done) =>
    child.on('close', (code) => done({ code, output })),
  );
}

/** Runs Mocha with its JSON reporter. `passed`, `pending` and `failed` are titles. */
export async function mocha(cwd, flags = '', env = {}) {
  const { code, output } = await shell(cwd, `mocha --reporter json ${flags}`, env);
  const start = output.indexOf('{\n  "stats"');
  if (start === -1) return { code, output };
  const { passes, pending, failures } = JSON.parse(output.slice(start));
  const titles = (tests) => tests.map(({ fullTitle }) => fullTitle);
  return {
    code,
    output,
    passed: titles(passes),
    pending: titles(pending),
    failed: titles(failures),
    errors: failures.map(({ err }) => err),
  };
}

/** The `file:line` of the row in a failure's stack, if there is one. */
export function placeOf({ stack }) {
  return /^ +at row \d+ \((.*:\d+):\d+\)$/m.exec(stack)?.[1];
}

// The process as it was when the library loaded. A test may replace any part of it later.
// The browser build takes system.browser.ts in its place.

import fs from 'node:fs';
import path from 'node:path';

type Member = readonly [holder: object, key: string, value: unknown];

function membersOf(holder: object, keys: readonly string[]): Member[] {
  return keys.map((key) => [holder, key, Reflect.get(holder, key)]);
}

/** What this library, Node's module loader and source maps use. */
const MEMBERS = [
  ...membersOf(
    fs,
    Object.keys(fs).filter((key) => key.endsWith('Sync')),
  ),
  ...membersOf(path, Object.keys(path)),
  ...membersOf(process, ['cwd', 'env', 'platform']),
];

// eslint-disable-next-line @typescript-eslint/unbound-method -- compared, never called from here
const { cwd, env } = process;

/** The working directory, which is where the user's paths start. */
export const START = workingDirectory();
export const ARGV = [...process.argv];
export const EXEC_ARGV = [...process.execArgv];

function workingDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return path.sep;
  }
}

export function readVariable(name: string): string | undefined {
  return env[name];
}

export function printWarning(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** mock-fs works under `fs`, through a switch on Node's binding. It also replaces `process.cwd`. */
function mockFsSwitch(): Member[] {
  const binding = (process as unknown as { binding(name: string): object }).binding('fs');
  return '_mockedBinding' in binding ? [[binding, '_mockedBinding', undefined]] : [];
}

/** Does `work` with every stub of `fs`, `path` and `process` taken away, and then puts them back. */
export function unstubbed<T>(work: () => T): T {
  const stubs: [holder: object, key: string, stub: PropertyDescriptor][] = [];
  for (const [holder, key, value] of process.cwd === cwd
    ? MEMBERS
    : [...MEMBERS, ...mockFsSwitch()]) {
    if ((holder as Record<string, unknown>)[key] === value) continue;
    stubs.push([holder, key, Object.getOwnPropertyDescriptor(holder, key) ?? { value: undefined }]);
    Reflect.defineProperty(holder, key, { value, writable: true, configurable: true });
  }
  try {
    return work();
  } finally {
    for (const [holder, key, stub] of stubs) Reflect.defineProperty(holder, key, stub);
  }
}

/** The failure of a comparison. Node's own error has a diff in its message. */
export function unequal(actual: unknown, expected: unknown, message?: string): Error {
  const { AssertionError } = process.getBuiltinModule('node:assert');
  const operator = 'deepStrictEqual';
  return new AssertionError({ actual, expected, message, operator, stackStartFn: unequal });
}

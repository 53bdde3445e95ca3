// Node's modules and the process, as they were when the library loaded. A test may stub any of
// them later. In a browser there are none, and `HAS_NODE` is false.

const node = typeof process === 'object' && 'getBuiltinModule' in process ? process : undefined;

export const HAS_NODE = node !== undefined;

/** Unlike `import`, this is out of the reach of `jest.mock`, and needs no shim in a browser. */
export const builtIn = ((name: string) =>
  node?.getBuiltinModule(name) ?? {}) as typeof process.getBuiltinModule;

export const fs = builtIn('node:fs');
export const nodePath = builtIn('node:path');

/** The working directory at load, which is where the user's relative paths start. */
export const START_DIRECTORY = workingDirectory();
export const ARGV = [...(node?.argv ?? [])];
export const EXEC_ARGV = [...(node?.execArgv ?? [])];

const environment = node?.env;

function workingDirectory(): string {
  try {
    return node?.cwd() ?? '/';
  } catch {
    // The directory has been deleted.
    return nodePath.sep;
  }
}

export function readVariable(name: string): string | undefined {
  try {
    return environment?.[name];
  } catch {
    // Deno has been given no permission to read it.
    return undefined;
  }
}

export function printWarning(text: string): void {
  if (node) node.stderr.write(`${text}\n`);
  else console.warn(text);
}

type Member = readonly [holder: object, key: string, value: unknown];

function membersOf(holder: object, keys: readonly string[]): Member[] {
  return keys.map((key) => [holder, key, Reflect.get(holder, key)]);
}

/** The originals of all that this library, Node's module loader and source maps use. */
const ORIGINALS = [
  ...membersOf(
    fs,
    Object.keys(fs).filter((key) => key.endsWith('Sync')),
  ),
  ...membersOf(nodePath, Object.keys(nodePath)),
  ...membersOf(node ?? {}, ['cwd', 'env', 'platform']),
];

// eslint-disable-next-line @typescript-eslint/unbound-method -- compared, never called from here
const originalCwd = node?.cwd;

/**
 * mock-fs leaves `fs` alone, and sets a property of Node's binding to turn itself on. Asking for
 * the binding may print a deprecation, so it is done only if `process.cwd` is replaced, as mock-fs
 * does.
 */
function mockFsSwitch(): Member[] {
  if (node?.cwd === originalCwd) return [];
  const binding = (node as unknown as { binding(name: string): object }).binding('fs');
  return '_mockedBinding' in binding ? [[binding, '_mockedBinding', undefined]] : [];
}

/**
 * Does `work` with every stub of `fs`, `path` and `process` taken away, and then puts them back.
 */
export function withoutStubs<T>(work: () => T): T {
  const stubs: [holder: object, key: string, stub: PropertyDescriptor][] = [];
  for (const [holder, key, value] of [...ORIGINALS, ...mockFsSwitch()]) {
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

/**
 * Loads a dependency when it is first needed, which may be inside a test that has mocked `fs`. For
 * one that browsers use, `load` needs a `return` statement: the bundler loses the exports of an ES
 * module whose `require` is the whole body of an arrow function.
 */
export function onFirstUse<Module>(load: () => Module): () => Module {
  let loaded: Module | undefined;
  return () => {
    loaded ??= withoutStubs(load);
    return loaded;
  };
}

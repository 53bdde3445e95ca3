// Instruments the project's files in memory, as they load, and after any compiler of the user's.

import Module, { type LoadFnOutput, type LoadHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { displayPath } from '../../../base/paths';
import { nodePath } from '../../../base/system';
import { intercept, type AnyFunction } from '../../fence/guard';
import { isProjectFile } from '../../protocol/project';
import { instrument, markAsUnread } from './instrument';

/** These are in Node from version 22.15 on. */
const { registerHooks, stripTypeScriptTypes } = Module as unknown as {
  registerHooks?: (hooks: { load: AnyFunction }) => void;
  stripTypeScriptTypes: (source: string) => string;
};

/** A name that starts with a dot is that of a tool, as in .mocharc.js and .yarn. */
const HIDDEN_NAME = /^\.[^.]/;
const IN_MOCHA = /node_modules[\\/]mocha[\\/]/;
const REQUIRED_MODULE =
  'it is an ES module that is loaded by require, and this version of Node hides the files that it imports';

function isTested(path: string): boolean {
  const names = displayPath(path).split(nodePath.sep);
  return isProjectFile(path) && !names.some((name) => HIDDEN_NAME.test(name));
}

/** Node's own support of TypeScript puts spaces in the place of types. */
function withoutTypes(source: string, format: unknown): string {
  return String(format).endsWith('-typescript') ? stripTypeScriptTypes(source) : source;
}

function instrumentRequired(module: NodeJS.Module, source: string, path: string): string {
  const { code, program } = instrument(source, path);
  if (registerHooks || program?.sourceType !== 'module') return code;
  // Mocha then tries `import`, which has hooks.
  if (IN_MOCHA.test(module.parent?.filename ?? ''))
    throw Object.assign(new Error(`${path} must be imported`), { code: 'ERR_REQUIRE_ESM' });
  const importsFiles = program.body.some(
    (statement) => 'source' in statement && String(statement.source?.value).startsWith('.'),
  );
  return importsFiles ? markAsUnread(code, path, REQUIRED_MODULE) : code;
}

function instrumentImported(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const { format, source } = loaded;
  const path = url.startsWith('file:') && fileURLToPath(url);
  if (!path || !format?.startsWith('module') || !source || !isTested(path)) return loaded;
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
  return { ...loaded, source: instrument(withoutTypes(text, format), path).code };
}

const beingLoaded = new Set<string>();

/** The hook for the loaders' thread. It is in the chain several times, and only the outermost works. */
export const load: LoadHook = async (url, context, nextLoad) => {
  if (beingLoaded.has(url)) return nextLoad(url, context);
  beingLoaded.add(url);
  try {
    return instrumentImported(url, await nextLoad(url, context));
  } finally {
    beingLoaded.delete(url);
  }
};

/** The same hook, for the main thread. */
function loadSync(url: string, context: unknown, nextLoad: AnyFunction): unknown {
  if (beingLoaded.has(url)) return nextLoad(url, context);
  beingLoaded.add(url);
  try {
    return instrumentImported(url, nextLoad(url, context) as LoadFnOutput);
  } finally {
    beingLoaded.delete(url);
  }
}

/** `hookFile` is a module that exports `load`. */
export function instrumentOnLoad(hookFile: string): void {
  intercept(Module.prototype, '_compile', (args, module, compile) => {
    const [source, path, format] = args as [string, string, unknown];
    if (!isTested(path)) return compile(args);
    const code = instrumentRequired(module as NodeJS.Module, withoutTypes(source, format), path);
    return compile(args.with(0, code));
  });
  const { register } = Module;
  const addHook = (): void =>
    registerHooks
      ? registerHooks({ load: loadSync as AnyFunction })
      : register(pathToFileURL(hookFile));
  addHook();
  // The hook that is added last sees what all others have made of a file.
  intercept(Module, registerHooks ? 'registerHooks' : 'register', (args, _, addTheirs) => {
    const result = addTheirs(args);
    addHook();
    return result;
  });
  Module.syncBuiltinESMExports();
}

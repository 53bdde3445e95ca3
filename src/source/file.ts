import { fs, nodePath } from '../base/system';
import { positionsIn, type Position } from '../base/text/positions';
import { tokenize, type Token } from './tokens';

export interface SourceFile {
  readonly path: string;
  readonly source: string;
  readonly tokens: readonly Token[];
  readonly position: Position;
}

/**
 * A cache, since many tables may be in one file. An entry is used only while its file is unchanged.
 */
const analysed = new Map<string, { readonly version: string; readonly file?: SourceFile }>();

/** A generic function type looks like a JSX tag that never ends, which leaves brackets open. */
function tokenizeFile(source: string, path: string): Token[] {
  const asJsx = /\.[cm]?ts$/i.test(path) ? undefined : tokenize(source, true);
  const isClosed = (token: Token, at: number): boolean =>
    token.last > at || !/^[({]$/.test(token.value);
  return asJsx?.every(isClosed) ? asJsx : tokenize(source);
}

function analyse(path: string): SourceFile | undefined {
  try {
    const source = fs.readFileSync(path, 'utf8');
    return { path, source, tokens: tokenizeFile(source, path), position: positionsIn(source) };
  } catch {
    // The report then gives the row's number. A test's failure must not turn into this one.
    return undefined;
  }
}

/** A text that changes whenever the file does, or `undefined` if the path names no file. */
function versionOf(path: string): string | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ctimeMs} ${stats.size}` : undefined;
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return versionOf(path) !== undefined;
}

export function readSourceFile(path: string): SourceFile | undefined {
  const version = versionOf(path);
  if (version === undefined) return undefined;
  if (analysed.get(path)?.version !== version) analysed.set(path, { version, file: analyse(path) });
  return analysed.get(path)!.file;
}

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '/index.ts', '/index.js'];
const MAX_IMPORTS = 200;

/** The given files, and those that they reach by relative imports. */
export function withImports(files: readonly SourceFile[]): SourceFile[] {
  const reached = new Set(files);
  for (const { path, tokens } of reached) {
    for (const [at, { value }] of tokens.entries()) {
      if (!/^['"]\./.test(value) || reached.size >= MAX_IMPORTS) continue;
      const before = tokens[at - (tokens[at - 1]?.value === '(' ? 2 : 1)];
      if (!/^(?:from|require|import)$/.test(before?.value ?? '')) continue;
      const base = nodePath.resolve(nodePath.dirname(path), value.slice(1, -1));
      // TypeScript imports `./cases.ts` as `./cases.js`.
      const found = [
        ...ENDINGS.map((ending) => base + ending),
        base.replace(/js(x?)$/, 'ts$1'),
      ].find(isFile);
      const file = found === undefined ? undefined : readSourceFile(found);
      if (file) reached.add(file);
    }
  }
  return [...reached];
}

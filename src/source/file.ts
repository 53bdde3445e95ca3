import { fs } from '../base/system';
import { positionsIn, type SourceText } from '../base/text/positions';
import { tokenize, type Token } from './tokens';

export interface SourceFile extends SourceText {
  readonly tokens: readonly Token[];
}

/**
 * A cache, since many tables may be in one file. An entry is used only while its file is unchanged.
 */
const analysed = new Map<string, SourceFile & { readonly version: string }>();

const TYPESCRIPT_WITHOUT_JSX = /\.[cm]?ts$/i;

/** A generic function type looks like a JSX tag that never ends, which leaves brackets open. */
function tokenizeFile(source: string, path: string): Token[] {
  const asJsx = TYPESCRIPT_WITHOUT_JSX.test(path) ? undefined : tokenize(source, true);
  const isClosed = (token: Token, at: number): boolean =>
    token.last > at || !/^[({]$/.test(token.value);
  return asJsx?.every(isClosed) ? asJsx : tokenize(source);
}

/** It gives none for a file that cannot be read. A test's failure must not turn into that one. */
export function readSourceFile(path: string): SourceFile | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    const version = `${stats.ctimeMs} ${stats.size}`;
    if (analysed.get(path)?.version !== version) {
      const source = fs.readFileSync(path, 'utf8');
      const tokens = tokenizeFile(source, path);
      const position = positionsIn(source);
      analysed.set(path, { path, version, source, tokens, position });
    }
    return analysed.get(path);
  } catch {
    return undefined;
  }
}

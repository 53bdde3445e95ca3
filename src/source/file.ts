import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { positionsIn, type Position } from '../text/positions';
import { findTables, type Findings } from './find';

export interface SourceFile extends Findings {
  readonly path: string;
  readonly source: string;
  readonly position: Position;
}

/** Many tables may fail in one file. An entry serves only while its file is unchanged. */
const analysed = new Map<string, { readonly version: string; readonly file?: SourceFile }>();

function analyse(path: string): SourceFile | undefined {
  try {
    const source = readFileSync(path, 'utf8');
    return { ...findTables(source, path), path, source, position: positionsIn(source) };
  } catch {
    // The report then gives the row's number. A test's failure must not turn into this one.
    return undefined;
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function readSourceFile(path: string): SourceFile | undefined {
  if (!isFile(path)) return undefined;
  const { ctimeMs, size } = statSync(path);
  const version = `${ctimeMs} ${size}`;
  if (analysed.get(path)?.version !== version) analysed.set(path, { version, file: analyse(path) });
  return analysed.get(path)!.file;
}

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '/index.ts', '/index.js'];
const MAX_IMPORTS = 200;

/** The given files, and those that they reach by relative imports. */
export function withImports(files: readonly SourceFile[]): SourceFile[] {
  const reached = new Set(files);
  for (const { path, imports } of reached) {
    for (const { module } of imports) {
      if (!module.startsWith('.') || reached.size >= MAX_IMPORTS) continue;
      const base = resolve(dirname(path), module);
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

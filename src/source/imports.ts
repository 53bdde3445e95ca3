// The files that a spec reaches by relative imports, in one of which its table may be written.

import { nodePath } from '../base/system';
import { readSourceFile, type SourceFile } from './file';
import { importsOf, oncePerFile } from './file-index';

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '/index.ts', '/index.js'];
const MAX_IMPORTS = 200;

function readImport({ path }: SourceFile, request: string): SourceFile | undefined {
  const base = nodePath.resolve(nodePath.dirname(path), request);
  // TypeScript imports `./cases.ts` as `./cases.js`.
  const paths = [...ENDINGS.map((ending) => base + ending), base.replace(/js(x?)$/, 'ts$1')];
  let file: SourceFile | undefined;
  for (const candidate of paths) file ??= readSourceFile(candidate);
  return file;
}

const importedPathsOf = oncePerFile((importer) =>
  importsOf(importer).flatMap((request) => readImport(importer, request)?.path ?? []),
);

/** The given files, and those that they reach. */
export function withImports(files: readonly SourceFile[]): SourceFile[] {
  const reached = new Map(files.map((file) => [file.path, file]));
  // The loop also visits what it adds.
  for (const importer of reached.values()) {
    for (const path of importedPathsOf(importer)) {
      const file = !reached.has(path) && readSourceFile(path);
      if (file) reached.set(path, file);
      if (reached.size >= MAX_IMPORTS) return [...reached.values()];
    }
  }
  return [...reached.values()];
}

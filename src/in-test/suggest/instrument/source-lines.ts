// From an offset in a script, as the engine gets it, to a line of the user's source.

import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fs, nodePath } from '../../../base/system';
import { positionsIn } from '../../../base/text/positions';

const MAP_COMMENT = /^\/\/# sourceMappingURL=(.+?)\s*$/gm;

export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

/** A source map, and the folder at which its paths start. */
function readMap(path: string, source: string): { map: SourceMap; folder: string } | undefined {
  const url = [...source.matchAll(MAP_COMMENT)].at(-1)?.[1];
  if (!url) return undefined;
  try {
    const isInline = url.startsWith('data:');
    const file = isInline ? path : fileURLToPath(new URL(url, pathToFileURL(path)));
    const json = isInline
      ? Buffer.from(url.slice(url.indexOf(',') + 1), 'base64')
      : fs.readFileSync(file);
    const payload = JSON.parse(json.toString()) as SourceMapPayload;
    const folder = nodePath.resolve(nodePath.dirname(file), payload.sourceRoot ?? '');
    return { map: new SourceMap(payload), folder };
  } catch {
    // The script's own lines are the best that is left.
    return undefined;
  }
}

/** A map should name its sources by URLs, but compilers also write plain paths. */
function pathOfSource(name: string, folder: string): string {
  const plain = nodePath.resolve(folder, name);
  if (!name.startsWith('file:') && (!name.includes('%') || fs.existsSync(plain))) return plain;
  return fileURLToPath(new URL(name, pathToFileURL(folder + nodePath.sep)));
}

/** Code that a compiler has added has no line. */
export function linesIn(path: string, source: string): (offset: number) => SourceLine | undefined {
  const positionOf = positionsIn(source);
  const mapped = readMap(path, source);
  return (offset) => {
    const [line, column] = positionOf(offset);
    if (!mapped) return { path, line };
    const entry: Partial<SourceMapping> = mapped.map.findEntry(line - 1, column - 1);
    const { originalSource, originalLine, generatedLine } = entry;
    if (originalSource === undefined || generatedLine !== line - 1) return undefined;
    return { path: pathOfSource(originalSource, mapped.folder), line: originalLine! + 1 };
  };
}

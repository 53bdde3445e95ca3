// From an offset in a script, as V8 has it, to a line of the user's source.

import type { SourceMap, SourceMapPayload, SourceMapping } from 'node:module';
import { displayPath, toAbsolute } from '../../base/paths';
import { builtIn, fs, nodePath } from '../../base/system';
import { positionsIn } from '../../base/text/positions';

const MAP_COMMENT = /^\/\/# sourceMappingURL=(\S+)\s*$/gm;

/** A source map, and the folder at which its paths start. */
function readMap(path: string, source: string): { map: SourceMap; folder: string } | undefined {
  const url = [...source.matchAll(MAP_COMMENT)].at(-1)?.[1];
  if (!url) return undefined;
  const isInline = url.startsWith('data:');
  const file = isInline ? path : nodePath.resolve(nodePath.dirname(path), url);
  try {
    const json = isInline
      ? Buffer.from(url.slice(url.indexOf(',') + 1), 'base64')
      : fs.readFileSync(file);
    const payload = JSON.parse(json.toString()) as SourceMapPayload;
    const folder = nodePath.resolve(nodePath.dirname(file), payload.sourceRoot ?? '');
    return { map: new (builtIn('node:module').SourceMap)(payload), folder };
  } catch {
    // The script's own lines are the best that is left.
    return undefined;
  }
}

/** Gives a function from an offset to `FILE:LINE`. Code that a compiler has added has no place. */
export function placesIn(path: string, source: string): (offset: number) => string | undefined {
  const positionOf = positionsIn(source);
  const mapped = readMap(path, source);
  return (offset) => {
    const [line, column] = positionOf(offset);
    if (!mapped) return `${displayPath(path)}:${line}`;
    const entry: Partial<SourceMapping> = mapped.map.findEntry(line - 1, column - 1);
    const { originalSource: name, originalLine, generatedLine } = entry;
    if (name === undefined || generatedLine !== line - 1) return undefined;
    const file = name.startsWith('file:')
      ? toAbsolute(name)
      : nodePath.resolve(mapped.folder, name);
    return `${displayPath(file)}:${originalLine! + 1}`;
  };
}

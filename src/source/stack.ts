import { builtIn, nodePath } from '../base/system';
import type { CallSite } from '../table/source';
import { isFile } from './file';

export interface Frame {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** Bun 1.3 leaves out the column if it is the first. */
const FRAME = /^\s+at (?:async )?(.*?):(\d+)(?::(\d+))?\)?$/;

function toPath(text: string): string | undefined {
  try {
    const path = text.startsWith('file://') ? builtIn('node:url').fileURLToPath(text) : text;
    return nodePath.isAbsolute(path) && isFile(path) ? nodePath.resolve(path) : undefined;
  } catch {
    // A browser has no paths, and only Windows takes file://server/.
    return undefined;
  }
}

/** The frames that are in files. ts-node and tsx have already mapped them to the source. */
export function readFrames({ stack }: CallSite): Frame[] {
  return String(stack)
    .split('\n')
    .flatMap((text) => {
      const [, place, line, column = 1] = FRAME.exec(text) ?? [];
      // Both a function's name and a path may have " (" in them.
      const pieces = place?.split(' (') ?? [];
      const path = pieces.map((_, at) => toPath(pieces.slice(at).join(' ('))).find(Boolean);
      return path === undefined ? [] : [{ path, line: Number(line), column: Number(column) }];
    });
}

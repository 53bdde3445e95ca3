import { builtIn, fs, nodePath } from '../base/system';
import type { CallSite } from '../table/source';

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
    return nodePath.isAbsolute(path) && fs.statSync(path).isFile()
      ? nodePath.resolve(path)
      : undefined;
  } catch {
    // No such file is there, or this is a browser, which has none.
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

import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Site } from '../table/source';
import { isFile } from './file';

export interface Frame {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

function toPath(text: string): string | undefined {
  try {
    const path = text.startsWith('file://') ? fileURLToPath(text) : text;
    return isAbsolute(path) && isFile(path) ? resolve(path) : undefined;
  } catch {
    // Only Windows has file://server/.
    return undefined;
  }
}

/** The frames that are in files. ts-node and tsx have already mapped them to the source. */
export function readFrames({ stack }: Site): Frame[] {
  return String(stack)
    .split('\n')
    .flatMap((text) => {
      const [, place, line, column] = /^\s+at (?:async )?(.*):(\d+):(\d+)\)?$/.exec(text) ?? [];
      // Both a function's name and a path may have " (" in them.
      const pieces = place?.split(' (') ?? [];
      const path = pieces.map((_, at) => toPath(pieces.slice(at).join(' ('))).find(Boolean);
      return path === undefined ? [] : [{ path, line: Number(line), column: Number(column) }];
    });
}

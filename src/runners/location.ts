// Tells a runner where a row is, so that editors and reporters show the row's own line.

import { displayPath, isSameFile } from '../base/paths';
import { builtIn, withoutStubs } from '../base/system';
import type { Batch } from '../cases/case';
import { readFrames, type Frame } from '../source/stack';
import type { TestFunction } from './runner';

/**
 * Gives the location of each row of a table. A runner can only show a line of a file that declares
 * tests, so a row that is elsewhere, or has no known line, gets the line of the call.
 */
export function locationsIn(
  { table: { origin, rows }, site }: Batch,
  specFile: string | undefined,
): (index: number) => Frame | undefined {
  let callers: [shown: string, Frame][] | undefined;
  const findCallers = (): NonNullable<typeof callers> => {
    const frames = readFrames(site);
    const inSpec = frames.filter(({ path }) => specFile && isSameFile(path, specFile));
    return (inSpec.length > 0 ? inSpec : frames).map((frame) => [displayPath(frame.path), frame]);
  };
  return (index) => {
    callers ??= withoutStubs(findCallers);
    const place = rows[index] && origin.locate?.(rows[index].line);
    const [, caller] = callers.find(([shown]) => shown === place?.file) ?? [];
    return caller
      ? { path: caller.path, line: place!.line, column: place!.column }
      : callers[0]?.[1];
  };
}

/**
 * Another name for the same file. A row's line is a line of the source already, so a runner must
 * find no source map under this name.
 */
function unmappedName(path: string): string {
  const { href } = withoutStubs(() => builtIn('node:url').pathToFileURL(path));
  return href.replace(/[^/]*$/, './$&');
}

/**
 * Calls `declare` from a function that V8 places at `location`. A runner takes the location of a
 * test from the stack frame of whatever declared it.
 */
export function declareAt(
  location: Frame | undefined,
  declare: TestFunction,
  ...args: unknown[]
): void {
  if (!location) {
    declare(...args);
    return;
  }
  const call = builtIn('node:vm').compileFunction('declare(...args)', ['declare', 'args'], {
    filename: unmappedName(location.path),
    lineOffset: location.line - 1,
    columnOffset: location.column - 1,
  }) as (declare: TestFunction, args: unknown[]) => void;
  call(declare, args);
}

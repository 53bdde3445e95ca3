// Tells a runner where a row is, so that editors and reporters show the row's own line.

import { absolutePath, isSameFile } from '../base/paths';
import { builtIn, onFirstUse, withoutStubs } from '../base/system';
import type { Batch, Declared } from '../cases/case';
import { readFrames, type Frame } from '../source/stack';
import type { TestFunction } from './runner';

/**
 * Gives the location of each row of a table. A runner can only show a line of a file that declares
 * tests, so a row that is elsewhere, or has no known line, gets the line of the call.
 */
export function locationsIn(
  { table: { origin, rows }, site }: Batch<Declared>,
  specFile: string | undefined,
): (index: number) => Frame | undefined {
  let callers: Frame[] | undefined;
  const callersByFile = new Map<string, Frame | undefined>();
  const findCallers = (): Frame[] => {
    const frames = withoutStubs(() => readFrames(site));
    const inSpec = frames.filter(({ path }) => specFile && isSameFile(path, specFile));
    return inSpec.length > 0 ? inSpec : frames;
  };
  return (index) => {
    callers ??= findCallers();
    const place = rows[index] && origin.locate?.(rows[index].line);
    if (!place) return callers[0];
    if (!callersByFile.has(place.file))
      callersByFile.set(
        place.file,
        callers.find(({ path }) => path === absolutePath(place.file)),
      );
    const caller = callersByFile.get(place.file);
    return caller ? { path: caller.path, line: place.line, column: place.column } : callers[0];
  };
}

const vm = onFirstUse(() => builtIn('node:vm'));
const fileNames = new Map<string, string>();

/**
 * Another name for the same file. A row's line is a line of the source already, so a runner must
 * find no source map under this name.
 */
function unmappedName(path: string): string {
  if (!fileNames.has(path)) {
    const { href } = withoutStubs(() => builtIn('node:url').pathToFileURL(path));
    fileNames.set(path, href.replace(/[^/]*$/, './$&'));
  }
  return fileNames.get(path)!;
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
  if (!location) return void declare(...args);
  const call = vm().compileFunction('declare(...args)', ['declare', 'args'], {
    filename: unmappedName(location.path),
    lineOffset: location.line - 1,
    columnOffset: location.column - 1,
  }) as (declare: TestFunction, args: unknown[]) => void;
  call(declare, args);
}

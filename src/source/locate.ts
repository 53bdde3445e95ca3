// From a table's text to its lines in a source file. A line is given only if the whole text is
// there and the call says which literal it is, or no other literal has that text.

import type { Location } from '../base/errors';
import { displayPath } from '../base/paths';
import { withoutStubs } from '../base/system';
import type { CallSite, TableText } from '../table/source';
import type { Locate, Place, SourceLiteral } from '../table/table';
import type { Cooked } from './cook';
import { readSourceFile, withImports, type SourceFile } from './file';
import { identicalTexts, typedText, type Text } from './find';
import { matchString, matchTagged } from './match';
import { readFrames, type Frame } from './stack';

interface Match {
  readonly file: SourceFile;
  readonly candidate: Text;
  readonly cooked: Cooked;
}

function onlyOne<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/**
 * The items whose range contains a stack frame. Runtimes differ on which end of a callee a frame
 * points at.
 */
function atFrame<T>(
  items: readonly T[],
  { position }: SourceFile,
  frame: Frame,
  range: (item: T) => [number, number],
): T[] {
  const onLine = items.filter(
    (item) =>
      position(range(item)[0])[0] <= frame.line && frame.line <= position(range(item)[1])[0],
  );
  if (onLine.length < 2) return onLine;
  return onLine.filter(
    (item) =>
      position(range(item)[0])[1] <= frame.column && frame.column <= position(range(item)[1])[1],
  );
}

function matchAll(file: SourceFile, candidates: readonly Text[], text: TableText['text']): Match[] {
  return candidates.flatMap((candidate) => {
    const cooked =
      typeof text === 'string'
        ? matchString(file.source, candidate, text)
        : matchTagged(file.source, candidate, text);
    return cooked ? [{ file, candidate, cooked }] : [];
  });
}

function findTagged(frame: Frame, raw: readonly string[]): Match | undefined {
  const file = readSourceFile(frame.path);
  if (!file) return undefined;
  const tagged = file.texts.filter(({ tag }) => tag !== 'none');
  const here = atFrame(tagged, file, frame, ({ start, token }) => [start, token.start]);
  return onlyOne(matchAll(file, here, raw)) ?? onlyOne(matchAll(file, tagged, raw));
}

/**
 * The literals with no `${}` whose value is `text`, but for those that are arguments of other table
 * calls.
 */
function freeLiterals(file: SourceFile, text: string): Match[] {
  const { tokens, calls } = file;
  const opens = new Set(calls.map(({ open }) => open));
  const candidates = file.texts.filter(
    ({ token }) =>
      token.parts.length === 1 &&
      token.value.length > text.length &&
      !opens.has(tokens[token.parent]?.start ?? -1),
  );
  return matchAll(file, candidates, text);
}

/** Whether a literal is in the brackets of a call that opens on the frame's line. */
function isArgumentAt({ file, candidate }: Match, frame: Frame): boolean {
  let bracket = file.tokens[candidate.token.parent];
  // One level more reaches `{ data: … }`.
  if (bracket?.value === '{') bracket = file.tokens[bracket.parent];
  return (
    file.path === frame.path &&
    bracket?.value === '(' &&
    file.position(bracket.start)[0] === frame.line
  );
}

function isDeclaredAs({ file, candidate }: Match, name: string | undefined): boolean {
  return file.source
    .slice(0, candidate.start)
    .replace(/[\s=]{1,200}$/, '')
    .endsWith(` ${name}`);
}

function findString(frames: readonly Frame[], text: string): Match | undefined {
  const files = frames.flatMap(({ path }) => readSourceFile(path) ?? []);
  const [caller] = files;
  const call =
    caller && caller.path === frames[0]!.path
      ? onlyOne(atFrame(caller.calls, caller, frames[0]!, ({ start, open }) => [start, open]))
      : undefined;
  const direct = call?.table && onlyOne(matchAll(caller!, [call.table], text));
  if (direct || call?.computed) return direct;

  const matches = withImports(files).flatMap((file) => freeLiterals(file, text));
  return (
    onlyOne(matches) ??
    onlyOne(matches.filter((match) => frames.some((frame) => isArgumentAt(match, frame)))) ??
    onlyOne(
      matches.filter((match) => match.file !== caller && isDeclaredAs(match, call?.importedName)),
    )
  );
}

function toLocate({ file, candidate, cooked: { text, offsetOf } }: Match): Locate {
  const written = typedText(file.source, candidate);
  const identical = identicalTexts(file.source, file.texts, written);
  const literal: SourceLiteral = {
    typed: written,
    occurrence: [identical.indexOf(candidate), identical.length],
  };
  const path = displayPath(file.path);
  const holed = candidate.token.parts.length > 1;
  const lineEnds = [...text.matchAll(/\r\n?|\n/g)];
  return (line): Place | undefined => {
    const before = lineEnds[line - 2];
    const from = before ? before.index + before[0].length : 0;
    const to = lineEnds[line - 1]?.index ?? text.length;
    const start = offsetOf(to - text.slice(from, to).trimStart().length);
    if (start === -1) return undefined;
    const [fileLine, column] = file.position(start);
    let whole = true;
    for (let at = from; holed && at <= to; at++) whole &&= offsetOf(at) !== -1;
    const typed = whole
      ? file.source.slice(offsetOf(from), offsetOf(to)).replace(/\r\n?/g, '\n')
      : undefined;
    return { file: path, line: fileLine, column, typed, literal };
  };
}

function findLines({ site, text }: TableText): Locate {
  const frames = readFrames(site);
  const match =
    typeof text === 'string' ? findString(frames, text) : frames[0] && findTagged(frames[0], text);
  return match ? toLocate(match) : () => undefined;
}

/** Finds the lines of a table's text in the source. No file is read until a line is asked for. */
export function locateText(table: TableText): Locate {
  let locate: Locate | undefined;
  return (line) => (locate ??= withoutStubs(() => findLines(table)))(line);
}

export function findCall(site: CallSite): Location | undefined {
  return withoutStubs(() => {
    const [frame] = readFrames(site);
    return frame && { file: displayPath(frame.path), line: frame.line, column: frame.column };
  });
}

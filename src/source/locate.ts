// From a table's text to its lines in a source file. A line is given only if a literal there has
// the whole text. Where several have it, the first of these that only one of them fits decides:
//
// 1. It is written in a call that is on the stack.
// 2. It is the value of a name that such a call is given, and is declared nearest to that call.
// 3. It has no `${}`, and is not written in another call of this library.

import type { Diagnostic, Location } from '../base/errors';
import { displayPath } from '../base/paths';
import { withoutStubs } from '../base/system';
import { positionsIn, withLineFeeds } from '../base/text/positions';
import { warn } from '../base/warn';
import type { CallSite, Environment, LostEscape, TableText } from '../table/source';
import type { Locate, Place, SourceLiteral } from '../table/table';
import { lostEscapesIn, mayHaveLostBackslash } from './backslashes';
import { readSourceFile, type SourceFile } from './file';
import { candidatesFor, findOpener } from './file-index';
import { withImports } from './imports';
import { occurrencesOf, rangeOfLiteral, type Decoded } from './literal';
import { matchLiteral } from './match';
import { readFrames, type Frame } from './stack';
import { itemsIn } from './tokens';

/** A token of a file: a literal, or what follows a callee. */
interface TokenAt {
  readonly file: SourceFile;
  readonly at: number;
}

interface Match extends TokenAt {
  readonly decoded: Decoded;
}

/** `ROWS =` before a literal, perhaps with a type, a comment or a tag. Its group is the name. */
const ASSIGNED_NAME = /(?<![\w$])([\w$]+)\s*(?::[^=;\n]*)?=\s*(?:\/\*.*?\*\/|[\w$.])*\s*$/;
const OWN_CALLEE = /\b(?:specifyEach|outline)[\w.]*$/;
const SOURCE_MAP_COMMENT = /^\/\/[#@] sourceMappingURL=/m;
/** How a template's tag ends: with a name, or with type arguments. */
const END_OF_TAG = /[\w$>]$/;

function onlyOne<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** The bracket or the template of the call that a frame points at, at either end of its callee. */
function callAt({ path, line, column }: Frame): TokenAt[] {
  const file = readSourceFile(path);
  const at = file && findOpener(file, line, column);
  return file && at !== undefined ? [{ file, at }] : [];
}

/** Those of the tokens that are a literal which has made the text. */
function matchesAmong(
  tokens: readonly number[],
  file: SourceFile,
  text: TableText['text'],
): Match[] {
  return tokens.flatMap((at) => {
    const { parts, value } = file.tokens[at]!;
    const mayMatch =
      typeof text === 'string'
        ? parts.length > 1 || (parts.length === 1 && value.length > text.length)
        : parts.length > 0 && END_OF_TAG.test(file.tokens[at - 1]?.value ?? '');
    const decoded = mayMatch && matchLiteral(file.source, parts, text);
    return decoded ? [{ file, at, decoded }] : [];
  });
}

function matchesIn(file: SourceFile, text: TableText['text']): Match[] {
  return matchesAmong(candidatesFor(file, text), file, text);
}

/** The matches that are written in a call: its template, its arguments, or the values in `{ data: … }`. */
function matchesInCall({ file, at }: TokenAt, text: TableText['text']): Match[] {
  const { tokens } = file;
  const inCall = itemsIn(tokens, at).flat();
  const objects = inCall.filter((index) => tokens[index]!.value === '{');
  const inObjects = objects.flatMap((index) => itemsIn(tokens, index).flat());
  return matchesAmong([at, ...inCall, ...inObjects], file, text);
}

/** The end of the source that stands before a token. */
function textBefore({ file: { source, tokens }, at }: TokenAt): string {
  const { start } = tokens[at]!;
  return source.slice(Math.max(0, start - 200), start);
}

/** Of the literals that are assigned to a name in a call's arguments, those nearest to the call. */
function namedIn({ file, at }: TokenAt, matches: readonly Match[]): Match[] {
  const { tokens } = file;
  const names = itemsIn(tokens, at).flatMap((item) => item.map((index) => tokens[index]!.value));
  const named = matches.filter((match) => {
    const name = ASSIGNED_NAME.exec(textBefore(match));
    return name && names.includes(name[1]!);
  });
  for (let scope = at; scope !== -1;) {
    scope = tokens[scope]!.parent;
    const here = named.filter((match) => match.file === file && tokens[match.at]!.parent === scope);
    if (here.length > 0) return here;
  }
  return named.filter((match) => match.file !== file);
}

/** Whether a call has a callback, and before it no argument that only names a value. */
function computesTable({ file: { tokens }, at }: TokenAt): boolean {
  const isReference = (item: readonly number[]): boolean =>
    tokens[item[0]!]!.kind === 'name' && item.every((index) => tokens[index]!.value !== '(');
  const args = itemsIn(tokens, at).slice(0, -1);
  return args.length > 0 && !args.some(isReference);
}

function isInTableCall({ file, at }: Match): boolean {
  const { parent } = file.tokens[at]!;
  return file.tokens[parent]?.value === '(' && OWN_CALLEE.test(textBefore({ file, at: parent }));
}

function findLiteral(frames: readonly Frame[], text: TableText['text']): Match | undefined {
  const calls = frames.flatMap(callAt);
  for (const call of calls) {
    const written = onlyOne(matchesInCall(call, text));
    if (written) return written;
  }
  const [ownCall] = frames.slice(0, 1).flatMap(callAt);
  if (ownCall && computesTable(ownCall)) return undefined;
  const files = [...new Set(frames.flatMap(({ path }) => readSourceFile(path) ?? []))];
  const matches = withImports(files).flatMap((file) => matchesIn(file, text));
  const isWhole = ({ file, at }: Match): boolean =>
    typeof text !== 'string' || file.tokens[at]!.parts.length === 1;
  // In instrumented code the first frame leads to no call, so any call may be this one.
  const isFree = (match: Match): boolean => !ownCall || !isInTableCall(match);
  return (
    calls.map((call) => onlyOne(namedIn(call, matches))).find(Boolean) ??
    onlyOne(matches.filter((match) => isWhole(match) && isFree(match)))
  );
}

/** Whether any of the text from `from` to `to` has come from a `${}`. */
function hasHole({ offsetOf }: Decoded, from: number, to: number): boolean {
  for (let at = from; at <= to; at++) if (offsetOf(at) === -1) return true;
  return false;
}

function toLocate(match: Match | undefined): Locate {
  if (!match) return () => undefined;
  const { file, at: index } = match;
  const { text, offsetOf } = match.decoded;
  const { parts } = file.tokens[index]!;
  const range = rangeOfLiteral(parts);
  const written = file.source.slice(range.start, range.end);
  const literal: SourceLiteral = {
    typed: written,
    // This searches the whole file, and only a command that writes cells needs it.
    get occurrence() {
      const occurrences = occurrencesOf(written, file.source);
      return [occurrences.indexOf(range.start), occurrences.length] as const;
    },
    isCompiled: SOURCE_MAP_COMMENT.test(file.source.slice(file.tokens.at(-1)!.end)),
  };
  const path = displayPath(file.path);
  const lineEnds = [...text.matchAll(/\r\n?|\n/g)];
  return (line): Place | undefined => {
    const before = lineEnds[line - 2];
    const from = before ? before.index + before[0].length : 0;
    const to = lineEnds[line - 1]?.index ?? text.length;
    const start = offsetOf(to - text.slice(from, to).trimStart().length);
    if (start === -1) return undefined;
    const [fileLine, column] = file.position(start);
    const isAllTyped = parts.length === 1 || !hasHole(match.decoded, from, to);
    const typed = isAllTyped
      ? withLineFeeds(file.source.slice(offsetOf(from), offsetOf(to)))
      : undefined;
    return { file: path, line: fileLine, column, typed, literal };
  };
}

/** Finds the lines of a table's text in the source. No file is read until a line is asked for. */
function locateText({ site, text }: TableText): Locate {
  let locate: Locate | undefined;
  return (line) => {
    locate ??= withoutStubs(() => toLocate(findLiteral(readFrames(site), text)));
    return locate(line);
  };
}

function findLostEscapes(site: CallSite, text: string): LostEscape[] {
  if (!mayHaveLostBackslash(site, text)) return [];
  const match = withoutStubs(() => findLiteral(readFrames(site), text));
  if (!match) return [];
  const position = positionsIn(text);
  return lostEscapesIn(match.file.source, match.decoded).map((offset) => {
    const [line, column] = position(offset);
    return { line, at: column - 1 };
  });
}

export function findCall(site: CallSite): Location | undefined {
  return withoutStubs(() => {
    const [frame] = readFrames(site);
    return frame && { file: displayPath(frame.path), line: frame.line, column: frame.column };
  });
}

/** The environment of a test. A warning that has no file is given the place of the call. */
export function environmentOf(site: CallSite): Environment {
  const placeOf = ({ location }: Diagnostic): Location | undefined =>
    location?.file ? location : (findCall(site) ?? location);
  return {
    find: locateText,
    findLostEscapes,
    warn: (given) => warn({ ...given, location: placeOf(given) }),
  };
}

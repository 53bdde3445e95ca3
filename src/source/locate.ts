// From a table's text to its lines in a source file. A line is given only if a literal there has
// the whole text. Where several have it, the first of these that only one of them fits decides:
//
// 1. It is written in a call that is on the stack.
// 2. It is the value of a name that such a call is given, and is declared nearest to that call.
// 3. It has no `${}`, and is not written in another call of this library.

import type { Diagnostic, Location } from '../base/errors';
import { displayPath } from '../base/paths';
import { withoutStubs } from '../base/system';
import { withLineFeeds } from '../base/text/positions';
import { warn } from '../base/warn';
import type { CallSite, Environment, TableText } from '../table/source';
import type { Locate, Place, SourceLiteral } from '../table/table';
import { readSourceFile, withImports, type SourceFile } from './file';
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
const ASSIGNED_NAME = /([\w$]+)\s*(?::[^=;\n]*)?=\s*(?:\/\*.*?\*\/|[\w$.])*\s*$/;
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
  const at = file?.tokens.findIndex(({ value, kind, start }) => {
    if (value !== '(' && kind !== 'template') return false;
    const [ownLine, ownColumn] = file.position(start);
    return ownLine === line && ownColumn >= column;
  });
  return file && at !== -1 ? [{ file, at: at! }] : [];
}

function matchesIn(file: SourceFile, text: TableText['text']): Match[] {
  return file.tokens.flatMap(({ parts, value }, at) => {
    const mayMatch =
      typeof text === 'string'
        ? parts.length > 1 || (parts.length === 1 && value.length > text.length)
        : parts.length > 0 && END_OF_TAG.test(file.tokens[at - 1]?.value ?? '');
    const decoded = mayMatch && matchLiteral(file.source, parts, text);
    return decoded ? [{ file, at, decoded }] : [];
  });
}

function isWrittenIn(call: TokenAt, { file, at }: Match): boolean {
  const { parent } = file.tokens[at]!;
  // One level more reaches `{ data: … }`.
  const holder = file.tokens[parent]?.value === '{' ? file.tokens[parent].parent : parent;
  return file === call.file && (at === call.at || holder === call.at);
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
  const files = [...new Set(frames.flatMap(({ path }) => readSourceFile(path) ?? []))];
  const nearby = files.flatMap((file) => matchesIn(file, text));
  for (const call of calls) {
    const written = onlyOne(nearby.filter((match) => isWrittenIn(call, match)));
    if (written) return written;
  }
  const [ownCall] = frames.slice(0, 1).flatMap(callAt);
  if (ownCall && computesTable(ownCall)) return undefined;
  const imported = withImports(files).slice(files.length);
  const matches = [...nearby, ...imported.flatMap((file) => matchesIn(file, text))];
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
  const occurrences = occurrencesOf(written, file.source);
  const literal: SourceLiteral = {
    typed: written,
    occurrence: [occurrences.indexOf(range.start), occurrences.length],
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
  return { find: locateText, warn: (given) => warn({ ...given, location: placeOf(given) }) };
}

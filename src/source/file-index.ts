// Finds the calls and the literals of a source file without a scan of its tokens, since a file may
// have thousands of tables. Each index is made once for a file, when it is first needed.

import { groupBy } from '../base/values';
import type { TableText } from '../table/source';
import type { SourceFile } from './file';
import { decodePart, type Tag } from './literal';

export function oncePerFile<Index>(make: (file: SourceFile) => Index): (file: SourceFile) => Index {
  const indexes = new WeakMap<SourceFile, Index>();
  return (file) => {
    if (!indexes.has(file)) indexes.set(file, make(file));
    return indexes.get(file)!;
  };
}

/** For each line, the tokens on it that may follow a callee: brackets and templates. */
const openersByLine = oncePerFile(({ tokens, position }) => {
  const openers = [...tokens.keys()].filter(
    (at) => tokens[at]!.value === '(' || tokens[at]!.kind === 'template',
  );
  return groupBy(openers, (at) => position(tokens[at]!.start)[0]);
});

/** The first bracket or template on a line that is not before `column`. */
export function findOpener(file: SourceFile, line: number, column: number): number | undefined {
  const openers = openersByLine(file).get(line);
  return openers?.find((at) => file.position(file.tokens[at]!.start)[1] >= column);
}

/** So many characters at the start of a text choose among the templates that have a `${}`. */
const PREFIX_LENGTH = 200;

interface LiteralIndex {
  /** The literals with no `${}` by their texts, and the others by the text before their first one. */
  readonly whole: ReadonlyMap<string, number[]>;
  readonly byPrefix: ReadonlyMap<string, number[]>;
  readonly prefixLengths: readonly number[];
}

const literalIndex = oncePerFile(({ tokens, source }): LiteralIndex => {
  const whole = new Map<string, number[]>();
  const byPrefix = new Map<string, number[]>();
  for (const [at, { parts }] of tokens.entries()) {
    if (parts.length === 0) continue;
    const hasHoles = parts.length > 1;
    const index = hasHoles ? byPrefix : whole;
    const keyAs = (tag: Tag): string =>
      decodePart(source, parts[0]!, tag).text.slice(0, hasHoles ? PREFIX_LENGTH : undefined);
    for (const key of new Set([keyAs('none'), keyAs('raw')])) {
      if (!index.has(key)) index.set(key, []);
      index.get(key)!.push(at);
    }
  }
  const prefixLengths = new Set(Array.from(byPrefix.keys(), ({ length }) => length));
  return { whole, byPrefix, prefixLengths: [...prefixLengths] };
});

/** The tokens of the literals that may have made a text, in their order. */
export function candidatesFor(file: SourceFile, text: TableText['text']): number[] {
  const { whole, byPrefix, prefixLengths } = literalIndex(file);
  const start = typeof text === 'string' ? text : text[0]!;
  const withHoles = prefixLengths.flatMap((length) => byPrefix.get(start.slice(0, length)) ?? []);
  return [...new Set([...(whole.get(start) ?? []), ...withHoles])].sort((a, b) => a - b);
}

/** A string literal that starts with a dot. */
const RELATIVE_PATH = /^['"]\./;
const IMPORTERS = ['from', 'require', 'import'];

/** The relative paths that a file imports. */
export function importsOf({ tokens }: SourceFile): string[] {
  return tokens.flatMap(({ value }, at) => {
    if (!RELATIVE_PATH.test(value)) return [];
    const isInBrackets = tokens[at - 1]?.value === '(';
    const before = tokens[isInBrackets ? at - 2 : at - 1];
    return IMPORTERS.includes(before?.value ?? '') ? value.slice(1, -1) : [];
  });
}

import type JsTokens from 'js-tokens';
import { TableError } from '../base/errors';
import { onFirstUse } from '../base/system';
import type { Range } from '../base/text/positions';

/** A token of JavaScript that is not white space or a comment. */
export interface Token extends Range {
  readonly kind: 'name' | 'string' | 'template' | 'punctuator' | 'other';
  readonly value: string;
  readonly startsLine: boolean;
  /** The index of the bracket or template that this token is inside, or -1. */
  readonly parent: number;
  /** The index of the token that ends this bracket or template; else this token's own. */
  last: number;
  /** A string's or a template's stretches of text, between the quotes and any `${}`. */
  readonly parts: Range[];
}

const KINDS: Readonly<Record<string, Token['kind']>> = {
  IdentifierName: 'name',
  StringLiteral: 'string',
  NoSubstitutionTemplate: 'template',
  TemplateHead: 'template',
  Punctuator: 'punctuator',
  JSXPunctuator: 'punctuator',
};
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

const tokenizer = onFirstUse(() => {
  // Node gives the function itself; tsx and bundlers give the module.
  const loaded = require('js-tokens') as typeof import('js-tokens') | typeof JsTokens;
  return typeof loaded === 'function' ? loaded : loaded.default;
});

function untokenizable(source: string, at: number, what: string): TableError {
  return new TableError({
    code: 'BAD_SYNTAX',
    problem: `this file cannot be read as JavaScript or TypeScript: ${what}`,
    remedy: 'Correct the syntax error here or above.',
    location: { line: source.slice(0, at).split(/\r\n?|\n/).length },
  });
}

function read(source: string, jsx: boolean): Token[] {
  const tokens: Token[] = [];
  let [end, parent, startsLine] = [0, -1, true];
  for (const token of tokenizer()(source, { jsx: jsx as true })) {
    const { type, value } = token;
    const start = end;
    end += value.length;
    if ('closed' in token && !token.closed)
      throw untokenizable(source, start, 'a string, template, regex or comment does not end');
    if (type === 'LineTerminatorSequence') startsLine = true;
    if (/^(?:WhiteSpace|LineTerminator)|Comment$/.test(type)) continue;

    const kind = KINDS[type] ?? 'other';
    const index =
      tokens.push({ kind, value, start, end, startsLine, parent, last: tokens.length, parts: [] }) -
      1;
    startsLine = false;
    const opener = tokens[parent];
    const continues = type === 'TemplateMiddle' || type === 'TemplateTail';
    const closes = kind === 'punctuator' && /^[)\]}]$/.test(value);
    if (
      continues ? opener?.kind !== 'template' : closes && CLOSERS[opener?.value ?? ''] !== value
    ) {
      throw untokenizable(source, start, `this ${value[0]} closes nothing`);
    }
    if (continues || kind === 'string' || kind === 'template') {
      const holeFollows = type === 'TemplateHead' || type === 'TemplateMiddle';
      (continues ? opener! : tokens[index]!).parts.push({
        start: start + 1,
        end: end - (holeFollows ? 2 : 1),
      });
    }
    if (closes || type === 'TemplateTail') [opener!.last, parent] = [index, opener!.parent];
    if (type === 'TemplateHead' || (kind === 'punctuator' && value in CLOSERS)) parent = index;
  }
  if (parent !== -1)
    throw untokenizable(
      source,
      tokens[parent]!.start,
      `this ${tokens[parent]!.value[0]} is never closed`,
    );
  return tokens;
}

/** The tokens of a file, with brackets paired. In a `.ts` file, `<T>` is never JSX. */
export function tokenize(source: string, path: string): Token[] {
  if (/\.[cm]?ts$/i.test(path)) return read(source, false);
  try {
    return read(source, true);
  } catch (asJsx) {
    // A generic function type in a `.tsx` file looks like a tag to the tokenizer.
    try {
      return read(source, false);
    } catch {
      throw asJsx;
    }
  }
}

/** The comma-separated items in the bracket at `open`, each as the indexes of its own tokens. */
export function itemsIn(tokens: readonly Token[], open: number): number[][] {
  const items: number[][] = [[]];
  for (let at = open + 1; at < tokens[open]!.last; at = tokens[at]!.last + 1) {
    if (tokens[at]!.value === ',') items.push([]);
    else items.at(-1)!.push(at);
  }
  return items.filter((item) => item.length > 0);
}

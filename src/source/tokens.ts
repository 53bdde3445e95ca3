// The one tokenizer of a test run. It reads callbacks, and finds the literals of a spec file.

import type JsTokens from 'js-tokens';
import { onFirstUse } from '../base/system';
import type { Range } from '../base/text/positions';

/** A token of JavaScript that is not white space or a comment. */
export interface Token extends Range {
  readonly kind: 'name' | 'string' | 'template' | 'other';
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
};

const tokenizer = onFirstUse(() => {
  // Node gives the function itself; tsx and bundlers give the module.
  const loaded = require('js-tokens') as typeof import('js-tokens') | typeof JsTokens;
  return typeof loaded === 'function' ? loaded : loaded.default;
});

/** The kinds of js-tokens that are no code. */
const SPACE_OR_COMMENT = /^(?:WhiteSpace|LineTerminator)|Comment$/;

/** The text inside a string, or inside a piece of a template, which may end with `${`. */
function textPartOf(type: string, { start, end }: Range): Range {
  const endsWithHole = type === 'TemplateHead' || type === 'TemplateMiddle';
  return { start: start + 1, end: end - (endsWithHole ? 2 : 1) };
}

function opens(type: string, value: string): boolean {
  return (
    type === 'TemplateHead' || (type.endsWith('Punctuator') && ['(', '[', '{'].includes(value))
  );
}

function closes(type: string, value: string): boolean {
  return (
    type === 'TemplateTail' || (type.endsWith('Punctuator') && [')', ']', '}'].includes(value))
  );
}

/** The tokens of some code, with brackets paired. It refuses nothing. */
export function tokenize(source: string, jsx: boolean = false): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  let parent = -1;
  let startsLine = true;
  for (const { type, value } of tokenizer()(source, { jsx: jsx as true })) {
    const start = end;
    end += value.length;
    if (type === 'LineTerminatorSequence') startsLine = true;
    if (SPACE_OR_COMMENT.test(type)) continue;

    const index = tokens.length;
    const opener = tokens[parent];
    const kind = KINDS[type] ?? 'other';
    const token: Token = { kind, value, start, end, startsLine, parent, last: index, parts: [] };
    tokens.push(token);
    startsLine = false;
    // The later pieces of a template belong to its first token.
    if (kind === 'string' || kind === 'template') token.parts.push(textPartOf(type, token));
    else if (type.startsWith('Template')) opener?.parts.push(textPartOf(type, token));

    if (opens(type, value)) {
      parent = index;
    } else if (opener && closes(type, value)) {
      opener.last = index;
      parent = opener.parent;
    }
  }
  return tokens;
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

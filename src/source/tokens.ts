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

/** The tokens of some code, with brackets paired. It refuses nothing. */
export function tokenize(source: string, jsx: boolean = false): Token[] {
  const tokens: Token[] = [];
  let [end, parent, startsLine] = [0, -1, true];
  for (const { type, value } of tokenizer()(source, { jsx: jsx as true })) {
    const start = end;
    end += value.length;
    if (type === 'LineTerminatorSequence') startsLine = true;
    if (/^(?:WhiteSpace|LineTerminator)|Comment$/.test(type)) continue;

    const [index, opener] = [tokens.length, tokens[parent]];
    const kind = KINDS[type] ?? 'other';
    const token: Token = { kind, value, start, end, startsLine, parent, last: index, parts: [] };
    tokens.push(token);
    startsLine = false;
    if (kind === 'string' || type.includes('Template')) {
      const part = { start: start + 1, end: end - (/Head|Middle/.test(type) ? 2 : 1) };
      (kind === 'other' ? opener : token)?.parts.push(part);
    }
    const sign = type.endsWith('Punctuator') ? value : '';
    if (type === 'TemplateHead' || /^[([{]$/.test(sign)) parent = index;
    else if (opener && (type === 'TemplateTail' || /^[)\]}]$/.test(sign)))
      [opener.last, parent] = [index, opener.parent];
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

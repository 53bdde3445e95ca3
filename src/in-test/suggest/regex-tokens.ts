// The tokens of a regex's pattern.

export interface RegexToken {
  /** `open` is a group's bracket with its prefix, and `other` is one character or one escape. */
  readonly kind: 'class' | 'open' | 'quantifier' | 'other';
  readonly text: string;
}

const FORMS = {
  class: /\[(?:\\[^]|[^\]\\])*\]/,
  open: /\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?/,
  quantifier: /(?:[*+?]|\{\d+(?:,\d*)?\})\??/,
  other: /\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|k<[^>]*>|[^])|[^]/,
};
const KINDS = Object.keys(FORMS) as RegexToken['kind'][];
const TOKEN = new RegExp(KINDS.map((kind) => `(?<${kind}>${FORMS[kind].source})`).join('|'), 'g');

export function tokensOf(pattern: string): RegexToken[] {
  return Array.from(pattern.matchAll(TOKEN), ({ 0: text, groups }) => ({
    kind: KINDS.find((kind) => groups![kind] !== undefined)!,
    text,
  }));
}

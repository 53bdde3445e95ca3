// A short text that a regex is likely to match.

import { tokensOf, type RegexToken } from '../regex-tokens';
import type { Random } from './random';

/** The characters to choose from, the plainest first. */
const ALPHABET = [...'a1 bA2xZ0-_f9.,:;/=+*#%@!?"\'()[]{}<>&$^~|\\\té'];
const PLAINEST = 2;
const BOUNDS = /^\{(\d+)(,?)(\d*)\}/;
const SHORT_BOUNDS: Readonly<Record<string, string>> = { '*': '{0,}', '+': '{1,}', '?': '{0,1}' };
const MATCHES_NO_TEXT = /^(?:[$^]|\\[bB1-9k].*)$/;
const LOOKAROUND = /^\(\?<?[=!]$/;
const MAX_LENGTH = 200;

const membersByToken = new Map<string, string[]>();

/** The characters that a class or an escape matches. */
function membersOf(token: string): string[] {
  if (!membersByToken.has(token)) {
    const characters = [...new Set([...ALPHABET, ...token])];
    try {
      const regex = new RegExp(`^${token}$`, token.toLowerCase().includes('\\p{') ? 'u' : '');
      membersByToken.set(
        token,
        characters.filter((character) => regex.test(character)),
      );
    } catch {
      membersByToken.set(token, []);
    }
  }
  return membersByToken.get(token)!;
}

/** Gives another text each time. */
type Sampler = (random: Random) => string;

function characterOf(token: string): Sampler {
  const members = MATCHES_NO_TEXT.test(token) ? [] : membersOf(token);
  if (members.length === 0) return () => '';
  return (random) => random.pick(random.below(2) === 0 ? members : members.slice(0, PLAINEST));
}

function repeated(sampler: Sampler, quantifier: string): Sampler {
  const [, least, comma, most] = BOUNDS.exec(SHORT_BOUNDS[quantifier[0]!] ?? quantifier)!;
  const spread = comma ? Math.min(Number(most || Infinity) - Number(least), 2) : 0;
  return (random) => {
    const length = Math.min(Number(least) + random.below(spread + 1), MAX_LENGTH);
    return Array.from({ length }, () => sampler(random))
      .join('')
      .slice(0, MAX_LENGTH);
  };
}

/** Takes tokens up to the bracket that closes the present group. */
function readGroup(tokens: RegexToken[]): Sampler {
  const alternatives: Sampler[][] = [[]];
  while (tokens.length > 0) {
    const { kind, text } = tokens.shift()!;
    const sequence = alternatives.at(-1)!;
    if (text === ')') break;
    if (text === '|') alternatives.push([]);
    else if (kind === 'quantifier') sequence.push(repeated(sequence.pop() ?? (() => ''), text));
    else if (kind !== 'open') sequence.push(characterOf(text));
    else {
      const group = readGroup(tokens);
      sequence.push(LOOKAROUND.test(text) ? () => '' : group);
    }
  }
  return (random) =>
    random
      .pick(alternatives)
      .map((sampler) => sampler(random))
      .join('');
}

const samplers = new Map<string, Sampler>();

export function sampleOf(pattern: string, random: Random): string {
  if (!samplers.has(pattern)) samplers.set(pattern, readGroup(tokensOf(pattern)));
  return samplers.get(pattern)!(random);
}

import { builtIn, HAS_NODE, onFirstUse } from '../system';
import { isObject } from '../values';
import { shorten } from './printable';
import { prune } from './prune';

const loupe = onFirstUse(() => {
  return require('loupe') as typeof import('loupe');
});

export const MAX_INSPECTED = 120;
/** How loupe shows an instance that has no public fields, as in `Money{}`. */
const EMPTY_INSTANCE = /^[\w$]+\{\}$/;

/** The result of an instance's `toString`, unless that is the default one. */
function ownText(instance: { toString(): string }): string | undefined {
  const text = String(instance);
  return text.startsWith('[object ') ? undefined : text;
}

/** Any JavaScript value as short text. It never throws. */
export function inspect(value: unknown): string {
  if (typeof value === 'string') return `"${shorten(value, MAX_INSPECTED)}"`;
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'bigint') return shorten(`${value}n`, MAX_INSPECTED);
  if (!isObject(value)) return shorten(String(value), MAX_INSPECTED);
  try {
    const text = loupe().inspect(prune(value), { truncate: MAX_INSPECTED });
    const own = EMPTY_INSTANCE.test(text) ? ownText(value) : undefined;
    return shorten(own || text, MAX_INSPECTED);
  } catch {
    // A getter or a proxy threw; the test may be about exactly that.
    return '[object]';
  }
}

export function messageOf(thrown: unknown): string {
  return typeof (thrown as Error | null)?.message === 'string'
    ? (thrown as Error).message
    : inspect(thrown);
}

/** A value as text with a line for each part, from which a reporter can make a diff. */
export function inspectInLines(value: unknown): string {
  const options = {
    depth: 6,
    compact: false,
    sorted: true,
    maxArrayLength: 1000,
    maxStringLength: null,
  };
  return HAS_NODE ? builtIn('node:util').inspect(value, options) : inspect(value);
}

/** The first line of an error's message. A getter that throws cannot make this fail. */
export function firstLineOf(error: unknown): string {
  try {
    return messageOf(error).split('\n', 1)[0]!;
  } catch {
    return 'an error whose message cannot be read';
  }
}

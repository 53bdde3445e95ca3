// What a scalar means in YAML 1.2's core schema.

import { fromInteger } from './documents';

export const CORE = 'tag:yaml.org,2002:';

const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[tT]|[ \t]+)(\d\d?):(\d\d?):(\d\d?)(?:\.(\d+))?(?:[ \t]*(?:Z|([-+])([012]?\d)(?::(\d\d))?))?)?$/;

function readTimestamp(text: string): Date {
  const [, ...parts] = TIMESTAMP.exec(text)!;
  const [year, month, ...rest] = parts.slice(0, 6).map((part = '0') => Number(part));
  const [fraction = '', sign, hours = '0', minutes = '0'] = parts.slice(6);
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return new Date(Date.UTC(year!, month! - 1, ...rest) + milliseconds - offset);
}

function readInteger(text: string): number | bigint {
  return text.length < 15 && !/^-00/.test(text) ? Number(text) : fromInteger(BigInt(text));
}

type Kind = readonly [form: RegExp, read: (text: string) => unknown];

const PLAIN: Readonly<Record<string, Kind>> = {
  null: [/^(?:~|[Nn]ull|NULL)?$/, () => null],
  bool: [/^(?:[Tt]rue|TRUE|[Ff]alse|FALSE)$/, (text) => /^t/i.test(text)],
  int: [/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/, readInteger],
  float: [
    /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.nan|\.NaN|\.NAN)$/,
    (text) => Number(text.replace(/\.inf/i, 'Infinity')),
  ],
};
const PLAIN_KINDS = Object.values(PLAIN);

const TAGGED: Readonly<Record<string, Kind>> = {
  ...PLAIN,
  str: [/^/, (text) => text],
  merge: [/^<<$/, (text) => text],
  binary: [/^/, (text) => Buffer.from(text, 'base64')],
  timestamp: [TIMESTAMP, readTimestamp],
};

export function readPlain(text: string): unknown {
  // As a number, 007 would be 7 in YAML 1.2, and 010 would be 8 in YAML 1.1.
  if (/^[^-+.~\dnNtTfF]|^[+-]?0\d+$/.test(text)) return text;
  const kind = PLAIN_KINDS.find(([form]) => form.test(text));
  return kind ? kind[1](text) : text;
}

/** `undefined` if the tag is unknown, or the text is not of its kind. */
export function readTagged(text: string, tag: string): unknown {
  const name = tag === '!' ? 'str' : tag.startsWith(CORE) ? tag.slice(CORE.length) : '';
  const kind = Object.hasOwn(TAGGED, name) ? TAGGED[name]! : undefined;
  return kind?.[0].test(text) ? kind[1](text) : undefined;
}

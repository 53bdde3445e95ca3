// Plain data as flow YAML on one line. This is JSON, with YAML's spelling of the numbers that JSON
// lacks.

import { printable } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';

const BYTE_ORDER_MARK = /\ufeff/g;

function spellText(text: string): string {
  return printable(JSON.stringify(text)).replace(BYTE_ORDER_MARK, '\\ufeff');
}

function spellNumber(number: number): string {
  if (Number.isNaN(number)) return '.nan';
  if (!Number.isFinite(number)) return number > 0 ? '.inf' : '-.inf';
  if (Object.is(number, -0)) return '-0.0';
  // With all of its digits, such a number would be read as a bigint.
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? number.toExponential() : String(number);
}

function spellBigint(bigint: bigint): string | undefined {
  // A smaller one would be read as a number.
  return Number.isSafeInteger(Number(bigint)) ? undefined : String(bigint);
}

function spellPair([key, value]: [string, unknown]): string | undefined {
  const text = toFlowYaml(value);
  return text && `${spellText(key)}: ${text}`;
}

function enclose(
  open: string,
  parts: readonly (string | undefined)[],
  close: string,
): string | undefined {
  return parts.includes(undefined) ? undefined : open + parts.join(', ') + close;
}

/** Gives `undefined` for a value that YAML cannot hold. */
export function toFlowYaml(value: unknown): string | undefined {
  if (value === null || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return spellText(value);
  if (typeof value === 'number') return spellNumber(value);
  if (typeof value === 'bigint') return spellBigint(value);
  if (Array.isArray(value)) return enclose('[', Array.from(value, toFlowYaml), ']');
  if (isPlainObject(value)) return enclose('{', Object.entries(value).map(spellPair), '}');
  return undefined;
}

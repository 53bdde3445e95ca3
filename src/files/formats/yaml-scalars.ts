// The scalars of YAML 1.2's core schema, but for large and zero-padded integers.

import type { Problem } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { container, numberNode, type Node } from './node';
import { yaml } from './yaml-events';

const INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/;
const FLOAT =
  /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.nan|\.NaN|\.NAN)$/;
/** As a number, 007 would be 7 in YAML 1.2, and 010 would be 8 in YAML 1.1. So it stays text. */
const ZERO_PADDED = /^[+-]?0\d+$/;
const NULL = /^(?:~|null|Null|NULL|)$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;

/** The tag of a scalar that has none, and no quotes. */
export function implicitTag(text: string): string {
  if (NULL.test(text)) return 'null';
  if (BOOLEAN.test(text)) return 'bool';
  if (ZERO_PADDED.test(text)) return 'str';
  return INTEGER.test(text) ? 'int' : FLOAT.test(text) ? 'float' : 'str';
}

function timestampNode(text: string, start: number, end: number): Node | undefined {
  // js-yaml wants two digits in every part.
  const value = yaml().timestampTag.resolve(text.replace(/(?<=[-:])\d(?!\d)/g, '0$&'), true, '');
  if (value instanceof Date) return { value, start, end };
  if (!/^\d{4}-\d\d?-\d\d?(?:$|[Tt\s])/.test(text)) return undefined;
  const problem: Problem = {
    code: 'BAD_CELL',
    problem: `${quote(text)} is not a day or time that exists`,
    remedy: 'Correct it, or remove the tag to get text.',
  };
  return { value: text, start, end, fault: { problem, start, end } };
}

/** A scalar under a core tag such as `int`, unless there is no such tag or the text does not fit. */
export function scalarNode(
  text: string,
  tag: string,
  start: number,
  end: number,
): Node | undefined {
  if (tag === 'str' || (tag === 'merge' && text === '<<')) return { value: text, start, end };
  if (tag === 'null' && NULL.test(text)) return { value: null, start, end };
  if (tag === 'bool' && BOOLEAN.test(text))
    return { value: /^t/i.test(text), start, end, spelling: text };
  if (tag === 'int' && INTEGER.test(text)) return numberNode(text, start, end);
  if (tag === 'float' && FLOAT.test(text)) {
    const node = numberNode(text, start, end);
    return typeof node.value === 'bigint' ? { ...node, value: Number(node.value) } : node;
  }
  if (tag === 'binary') return { value: Buffer.from(text, 'base64'), start, end };
  if (tag === 'timestamp') return timestampNode(text, start, end);
  return text === '' && /^(?:seq|map)$/.test(tag)
    ? { ...container(tag === 'seq' ? [] : {}, start), end }
    : undefined;
}

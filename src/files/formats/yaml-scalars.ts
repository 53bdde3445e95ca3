// The scalars of YAML 1.2's core schema, but for large and zero-padded integers.

import type { Problem } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { container, numberNode, type Node } from './node';
import { yaml } from './yaml-events';

export const CORE = 'tag:yaml.org,2002:';
const ZERO_PADDED = /^[+-]?0\d+$/;
const ONE_DIGIT_PART = /(?<=[-:])\d(?!\d)/g;
const STARTS_WITH_DAY = /^\d{4}-\d\d?-\d\d?(?:$|[Tt\s])/;

/** The tag of a scalar that has none, and no quotes. */
export function implicitTag(text: string): string {
  // As a number, 007 would be 7 in YAML 1.2, and 010 would be 8 in YAML 1.1. So it stays text.
  if (ZERO_PADDED.test(text)) return 'str';
  return yaml().CORE_SCHEMA.checkImplicitScalarTag(text).tagName.slice(CORE.length);
}

function timestampNode(text: string, start: number, end: number): Node | undefined {
  // js-yaml wants two digits in every part.
  const value = yaml().timestampTag.resolve(text.replace(ONE_DIGIT_PART, '0$&'), true, '');
  if (value instanceof Date) return { value, start, end };
  if (!STARTS_WITH_DAY.test(text)) return undefined;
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
  const coreTag = yaml().CORE_SCHEMA.lookupScalarTag(CORE + tag);
  if (coreTag?.checkPattern(text)) {
    if (tag === 'null') return { value: null, start, end };
    if (tag === 'bool') return { value: /^t/i.test(text), start, end, spelling: text };
    const node = numberNode(text, start, end);
    return tag === 'float' ? { ...node, value: Number(node.value) } : node;
  }
  if (tag === 'binary') return { value: Buffer.from(text, 'base64'), start, end };
  if (tag === 'timestamp') return timestampNode(text, start, end);
  return text === '' && (tag === 'seq' || tag === 'map')
    ? { ...container(tag === 'seq' ? [] : {}, start), end }
    : undefined;
}

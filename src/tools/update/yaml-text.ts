// The ways to write a value into a slot of a YAML file, the most readable first.

import { isDeepStrictEqual } from 'node:util';
import { attempt } from '../../base/errors';
import { printable } from '../../base/text/printable';
import { toFlowYaml } from '../../in-test/cells/flow-yaml';
import { valuesIn } from '../../cases/yields/instances';
import { DataFile } from '../../files/data-file';
import { yaml } from '../../files/formats/yaml-events';
import { readYamlDocuments } from '../../files/formats/yaml-nodes';
import type { Slot } from './yaml-slot';

/** A value as YAML: what stands on the line of its key, and the lines below, indented from the key. */
interface Layout {
  readonly head: string;
  readonly body: readonly string[];
}

const PLAIN_KEY = /^[a-z_](?:[\w .-]*\w)?$/i;
const USUAL_STEP = 2;
/** The header of a block scalar gives its indentation in one digit. */
const MAX_STEP = 9;
const STARTS_WITH_SPACE = /^\n*[ \t]/;
/** js-yaml ends a document with this line after a block scalar that keeps its blank lines. */
const END_OF_DUMP = /\n(?:\.\.\.\n)?$/;

export function readYamlValue(text: string): unknown {
  return readYamlDocuments(new DataFile(text, { kind: 'file' }))[0]?.value;
}

/** Whether a reader would see all that a value's texts hold, if they were written with no escapes. */
function isVisible(value: unknown): boolean {
  return valuesIn(value)
    .flatMap((part) => (typeof part === 'object' && part !== null ? Object.keys(part) : part))
    .filter((part) => typeof part === 'string')
    .map((text) => text.replace(/[\t\n]/g, ''))
    .every((text) => printable(text) === text && !text.includes('\ufeff'));
}

function chompingOf(text: string): string {
  if (text.endsWith('\n\n')) return '+';
  return text.endsWith('\n') ? '' : '-';
}

/** js-yaml would put text with a tab in quotes, though a block holds it well. */
function asBlockScalar(text: string, step: number): Layout {
  const indentation = STARTS_WITH_SPACE.test(text) ? step : '';
  const lines = text.replace(/\n$/, '').split('\n');
  const body = lines.map((line) => line && ' '.repeat(step) + line);
  return { head: `|${indentation}${chompingOf(text)}`, body };
}

/** js-yaml's own way to write a value, unless it has none, as for a bigint. */
function dumped(value: unknown, step: number, isFlow: boolean): Layout[] {
  const options = { indent: step, lineWidth: -1, noRefs: true };
  try {
    if (isFlow) {
      const list = yaml().dump([value], { ...options, flowLevel: 0 });
      return [{ head: list.trim().slice(1, -1), body: [] }];
    }
    const [first, ...body] = yaml()
      .dump({ k: value }, options)
      .replace(END_OF_DUMP, '')
      .split('\n');
    return [{ head: first!.slice('k: '.length), body }];
  } catch {
    return [];
  }
}

export function toKey(key: string): string {
  return PLAIN_KEY.test(key) && readYamlValue(key) === key ? key : toFlowYaml(key)!;
}

function inQuotes(value: unknown, quote: string | undefined): Layout[] {
  if (!quote || typeof value !== 'string') return [];
  return [
    { head: quote === '"' ? toFlowYaml(value)! : `'${value.replaceAll("'", "''")}'`, body: [] },
  ];
}

function layoutsOf(value: unknown, { isFlow, quote, step = USUAL_STEP }: Slot): Layout[] {
  const escaped = { head: toFlowYaml(value)!, body: [] };
  if (!isVisible(value)) return [escaped];
  const usedStep = Math.min(step, MAX_STEP);
  const isLongText = typeof value === 'string' && value.includes('\n');
  if (!isLongText) return [...inQuotes(value, quote), ...dumped(value, usedStep, isFlow), escaped];
  return isFlow || value.trim() === '' ? [escaped] : [asBlockScalar(value, usedStep), escaped];
}

function fill({ gap, lineEnd, indent, following, isFlow }: Slot, { head, body }: Layout): string {
  const lines = body.map((line) => line && ' '.repeat(indent) + line);
  // Without a last line end, parsers differ on how a block scalar ends.
  const isAtEndOfFile = !isFlow && following === '' && body.length > 0;
  return [(head && gap + head) + lineEnd, ...lines, ...(isAtEndOfFile ? [''] : [])].join('\n');
}

/** Reads the text among its neighbours alone, so that a bad one costs no reading of the whole file. */
function readsAs(text: string, value: unknown, { isFlow, indent, following }: Slot): boolean {
  const sample = isFlow ? `{k: ${text}}` : `${' '.repeat(indent)}k:${text}${following}`;
  return isDeepStrictEqual(
    attempt(() => readYamlValue(sample)),
    { k: value },
  );
}

/** The texts, with line feeds, that can replace a slot to give it this value. */
export function textsFor(value: unknown, slot: Slot): string[] {
  const texts = layoutsOf(value, slot).map((layout) => fill(slot, layout));
  return texts.filter((text) => readsAs(text, value, slot));
}

// Turns a revision into edits of a cell's code or JSON.

import type { AnyNode, ObjectExpression, Property } from 'acorn';
import type { Edit } from '../../base/text/edits';
import type { Range } from '../../base/text/positions';
import { quote } from '../../base/text/printable';
import { nodesIn } from '../../base/values';
import { MATCHERS } from '../../cases/yields/matchers';
import { parseExpression } from '../../table/literals/parse';
import { keyToCode, toCode, toJson } from '../cells/code';
import { editList, type NewEntry } from '../cells/list-edits';
import { toPlain, Unwritable } from '../cells/plain';
import type { Part, Revision } from './revision';

/** The names that a recorded value may have too. Any other is a link that only its author can renew. */
const NAMES_OF_DATA =
  /^(?:undefined|nil|NaN|Infinity|Date|Map|Set|RegExp|Uint8Array|Symbol|(?:Eval|Range|Reference|Syntax|Type|URI)?Error)$/;
const OPENING_BRACKET = /\(\s*$/;
const CLOSING_BRACKET = /^\s*\)/;
const PLAIN_COLON = /^\s*:\s*$/;

function isNameOfProperty(node: AnyNode, key: string): boolean {
  const isNamed = node.type === 'Property' || node.type === 'MemberExpression';
  return isNamed && !node.computed && (key === 'key' || key === 'property');
}

/** @throws {Unwritable} if the code has a name or a matcher. */
export function checkReplaceable(node: AnyNode): void {
  const nodes = nodesIn<AnyNode>(node, (holder, key) => !isNameOfProperty(holder, key));
  for (const one of nodes) {
    if (one.type !== 'Identifier' || NAMES_OF_DATA.test(one.name)) continue;
    const what = Object.hasOwn(MATCHERS, one.name) ? 'a matcher' : `the name ${quote(one.name)}`;
    throw new Unwritable(`a wrong part of its cell has ${what}, which only you can correct`);
  }
}

function keyOf(property: ObjectExpression['properties'][number]): string | undefined {
  if (property.type !== 'Property' || property.computed) return undefined;
  const { key } = property;
  return key.type === 'Identifier' ? key.name : String((key as { value?: string }).value);
}

/** The items of `[…]`, `new Set([…])` and `new Map([…])`, if each is written out. */
function listIn(node: AnyNode): { list: AnyNode; items: AnyNode[] } | undefined {
  const isCollection =
    node.type === 'NewExpression' &&
    node.callee.type === 'Identifier' &&
    ['Set', 'Map'].includes(node.callee.name);
  const list = isCollection ? node.arguments[0] : node;
  if (list?.type !== 'ArrayExpression') return undefined;
  const isWrittenOut = list.elements.every((item) => item && item.type !== 'SpreadElement');
  return isWrittenOut ? { list, items: list.elements as AnyNode[] } : undefined;
}

class CodeEditor {
  readonly edits: Edit[] = [];

  constructor(
    private readonly source: string,
    private readonly isJson: boolean,
  ) {}

  private textOf(value: unknown, old?: AnyNode): string {
    const plain = toPlain(value);
    const keepsDoubleQuotes =
      old && typeof plain === 'string' && this.source[old.start] === '"' && !plain.includes('`');
    if (!this.isJson && !keepsDoubleQuotes) return toCode(plain, false);
    return toJson(plain) ?? '';
  }

  private withBrackets({ start, end }: Range): Range {
    const opening = OPENING_BRACKET.exec(this.source.slice(0, start));
    const closing = CLOSING_BRACKET.exec(this.source.slice(end));
    if (!opening || !closing) return { start, end };
    return this.withBrackets({ start: opening.index, end: end + closing[0].length });
  }

  private editEntries(
    { start, end }: Range,
    entries: readonly AnyNode[],
    wanted: readonly NewEntry[],
  ): void {
    const { source } = this;
    entries.filter((_, position) => !wanted.includes(position)).forEach(checkReplaceable);
    const isCompact = this.isJson && !source.includes(' ');
    const list = {
      source,
      inside: { start: start + 1, end: end - 1 },
      entries: entries.map((entry) => this.withBrackets(entry)),
      usualSeparator: isCompact ? ',' : ', ',
      padding: source[start] === '{' && !this.isJson ? ' ' : '',
    };
    this.edits.push(...editList(list, wanted));
  }

  private editItems(list: Range, items: readonly AnyNode[], parts: readonly Part[]): void {
    const wanted = parts.map(({ position, revision }): NewEntry => {
      if (position === undefined) return this.textOf(Reflect.get(revision, 'value'));
      this.edit(items[position]!, revision);
      return position;
    });
    this.editEntries(list, items, wanted);
  }

  private newProperty({ key, revision }: Part, model?: Property): string {
    const colon = model ? this.source.slice(model.key.end, model.value.start) : '';
    const name = this.isJson ? this.textOf(key) : keyToCode(key!);
    return (
      name + (PLAIN_COLON.test(colon) ? colon : ': ') + this.textOf(Reflect.get(revision, 'value'))
    );
  }

  /** Whether it could be done. It cannot where a key that is wrong comes from a spread. */
  private editProperties(node: ObjectExpression, parts: readonly Part[]): boolean {
    const { properties } = node;
    const keys = properties.map(keyOf);
    const changed = parts.filter(
      ({ position, revision }) => position !== undefined && revision.kind !== 'keep',
    );
    if (!changed.every(({ key }) => keys.includes(key))) return false;
    for (const { key, revision } of changed)
      this.edit((properties[keys.lastIndexOf(key)] as Property).value, revision);
    const staying = new Set([undefined, ...parts.map(({ key }) => key)]);
    const kept = [...keys.keys()].filter((position) => staying.has(keys[position]));
    const model = properties.find((property) => property.type === 'Property');
    const added = parts
      .filter(({ position }) => position === undefined)
      .map((part) => this.newProperty(part, model));
    this.editEntries(node, properties, [...kept, ...added]);
    return true;
  }

  edit(node: AnyNode, revision: Revision): void {
    if (revision.kind === 'keep') return;
    if (revision.kind === 'parts') {
      const written = listIn(node);
      if (written) return this.editItems(written.list, written.items, revision.parts);
      if (node.type === 'ObjectExpression' && this.editProperties(node, revision.parts)) return;
    }
    checkReplaceable(node);
    this.edits.push({ start: node.start, end: node.end, text: this.textOf(revision.value, node) });
  }
}

/** @throws {Unwritable} */
export function editsOfCode(source: string, revision: Revision, isJson: boolean): Edit[] {
  const editor = new CodeEditor(source, isJson);
  editor.edit(parseExpression(source), revision);
  return editor.edits;
}

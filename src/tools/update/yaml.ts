// Edits the cells of a YAML file. Each edit replaces one value, and no other byte.

import type { Edit } from '../../base/text/edits';
import { count, shorten } from '../../base/text/printable';
import { isObject } from '../../base/values';
import { toFlowYaml } from '../../in-test/cells/flow-yaml';
import type { Patch } from '../../in-test/update/records';
import type { Spelling } from '../../in-test/cells/spell';
import { withResultsLast } from '../../cases/yields/expected';
import { DataFile } from '../../files/data-file';
import type { DocumentTable } from '../../files/formats/documents';
import type { Node } from '../../files/formats/node';
import { cellText } from '../../table/point';
import type { Cell, Row, Span } from '../../table/table';
import { lineEndOf } from './append';
import type { CellEditor, Editor } from './edit-table';
import { appendItems } from './yaml-append';
import { editsOfYaml } from './yaml-edits';
import { offsetsInFile, SlotFinder, type Slot } from './yaml-slot';
import { readYamlValue, textsFor } from './yaml-text';

const MAX_SHOWN = 60;

function valueOf(cell: Cell | Spelling): unknown {
  if (typeof cell === 'string') return cell;
  return cell.kind === 'value' ? cell.value : readYamlValue(cell.text);
}

/** A value in a few words. The diff of the file shows the rest. */
function summarize(cell: Cell | Spelling): string {
  const value = valueOf(cell);
  if (typeof value !== 'string')
    return shorten(toFlowYaml(value) ?? cellText({ kind: 'value', value }), MAX_SHOWN);
  if (!value.includes('\n')) return shorten(value, MAX_SHOWN);
  return `(${count(value.replace(/\n$/, '').split('\n').length, 'line')})`;
}

class YamlCells implements CellEditor {
  readonly summarize = summarize;
  /** The file's text, with line feeds. */
  private readonly text: string;
  private readonly slots: SlotFinder;
  private readonly nodes: ReadonlyMap<Row, Node>;
  private readonly lineEnd: string;
  private readonly offsetInFile: (offset: number) => number;

  constructor(
    text: string,
    private readonly table: DocumentTable,
  ) {
    const file = new DataFile(text, { kind: 'file' });
    this.text = file.text;
    this.slots = new SlotFinder(file);
    this.nodes = new Map(table.rows.map((row, index) => [row, table.nodes[index]!]));
    this.lineEnd = lineEndOf(text);
    this.offsetInFile = offsetsInFile(text, file);
  }

  private keyOf(node: Node, column: number): string {
    const { header, width } = this.table;
    if (header?.form === 'keys') return cellText(header.cells[column]!);
    // The result of a short row is its last item.
    return String(column === width - 1 ? node.parts!.size - 1 : column);
  }

  private slotOf(row: Row, column: number): Slot {
    const node = this.nodes.get(row)!;
    return this.slots.slotOf(node, this.keyOf(node, column));
  }

  whyFixed(row: Row, column: number): string | undefined {
    const node = this.nodes.get(row)!;
    if (!isObject(node.value) || !node.parts || valueOf(row.cells[column]!) === node.value)
      return 'its row is a single value';
    if (node.isAlias) return 'its row is an alias';
    const key = this.keyOf(node, column);
    const value = node.parts.get(key);
    if (!value) return 'its row has no such key';
    if (node.keys && !node.keys.has(key)) return 'its key is merged in from another mapping';
    if (value.isAlias) return 'it is an alias';
    return value.isShared ? 'it has an anchor or an alias' : undefined;
  }

  whyNotWhole(row: Row, column: number): string | undefined {
    return this.slotOf(row, column).hasInnerComment ? 'it has a comment inside' : undefined;
  }

  patch({ data }: Patch, row: Row, column: number): Edit[] | undefined {
    const node = this.nodes.get(row)!;
    const edits = data && editsOfYaml(this.text, this.slots, node, this.keyOf(node, column), data);
    return edits?.map(({ start, end, text }) => ({
      start: this.offsetInFile(start),
      end: this.offsetInFile(end),
      text: text.replaceAll('\n', this.lineEnd),
    }));
  }

  spanOf(row: Row, column: number): Span {
    const { start, end } = this.slotOf(row, column);
    return [this.offsetInFile(start), this.offsetInFile(end)];
  }

  type(cell: Spelling, row: Row, column: number): string[] {
    const texts = textsFor(valueOf(cell), this.slotOf(row, column));
    return texts.map((text) => text.replaceAll('\n', this.lineEnd));
  }
}

export function yamlEditor(read: Editor['read']): Editor {
  return {
    read: (text, request) => withResultsLast(read(text, request)),
    open: (text, table) => new YamlCells(text, table as DocumentTable),
    append: (text, table, count) => appendItems(text, table as DocumentTable, count),
    meaningOf: valueOf,
  };
}

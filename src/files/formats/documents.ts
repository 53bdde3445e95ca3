// From the nodes of a JSON or YAML file to its rows.

import { badArgument, TableError } from '../../base/errors';
import { MAX_NESTING, MAX_VALUE_SIZE, TOO_BIG, TOO_DEEP } from '../../base/limits';
import { messageOf } from '../../base/text/inspect';
import { copyData } from '../../table/copy';
import { readItems, type Item } from '../../table/items';
import { pointAt } from '../../table/point';
import type { ReadTable } from '../../table/source';
import { NO_ROWS, type Table } from '../../table/table';
import { DataFile } from '../data-file';
import type { Fault, Node } from './node';

/** A table from JSON or YAML. */
export interface DocumentTable extends Table {
  /** The node of each row. */
  readonly nodes: readonly Node[];
}

/** The innermost part of a node that is over a limit, if one is. */
function findExcess(node: Node, mostSize: number): Fault | undefined {
  const { parts, size = 0, depth = 0, start } = node;
  if (size <= mostSize && depth <= MAX_NESTING + 1) return undefined;
  for (const part of parts!.values()) {
    const inner = findExcess(part, mostSize);
    if (inner) return inner;
  }
  return { problem: size > mostSize ? TOO_BIG : TOO_DEEP, start, end: start + 1 };
}

export function toItem(file: DataFile, node: Node): Item & { readonly node: Node } {
  const { value, start, end, spelling, parts } = node;
  const fault = node.fault ?? findExcess(node, Math.max(MAX_VALUE_SIZE, end - start));
  if (fault) throw file.error(fault.problem, fault.start, fault.end - fault.start);
  const { line, text } = file.excerpt(start, end);
  return { line, text, value, spelling, parts, node };
}

export function readDocuments(file: DataFile, nodes: Iterable<Node>): ReadTable {
  const { origin } = file;
  const { filter } = file.options;
  const all = Array.from(nodes, (node) => toItem(file, node));
  if (all.length === 0) throw new TableError({ ...NO_ROWS, remedy: 'Add a row to the file.' });
  const isRow = (item: Item): unknown => {
    try {
      return filter!(copyData(item.value));
    } catch (cause) {
      const problem = `"filter" threw on this item: ${messageOf(cause)}`;
      const remedy = 'Correct the function. It is given every item, whatever its shape.';
      throw badArgument(problem, remedy, { cause, ...pointAt(origin, item) });
    }
  };
  const keptItems = filter && [...all.keys()].filter((at) => isRow(all[at]!));
  const items = keptItems?.map((at) => all[at]!) ?? all;
  if (items.length === 0) {
    throw new TableError({ ...NO_ROWS, remedy: 'Correct "filter", which leaves out every item.' });
  }
  return (request): DocumentTable => {
    const table = readItems(items, request, origin);
    // The first item may be the header.
    return { ...table, keptItems, nodes: items.slice(-table.rows.length).map(({ node }) => node) };
  };
}

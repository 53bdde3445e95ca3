// Which values of a YAML file are its rows.

import { TableError } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import { countNamed } from '../../table/columns';
import type { Item } from '../../table/items';
import { pointAt } from '../../table/point';
import type { ReadTable } from '../../table/source';
import type { DataFile, Reader } from '../data-file';
import { readDocuments, toItem, type DocumentTable } from './documents';
import { isListOfObjects, itemsAt, keysOfLists, listKeys, pathOf, readList } from './key';
import type { Node } from './node';
import { countYaml } from './yaml-count';
import { markerOf } from './yaml-marks';
import { readYamlDocuments } from './yaml-nodes';
import { checkWidth } from './yaml-width';

/** The items of a file that is one list, or else its documents. */
function topItems(documents: readonly Node[]): readonly Node[] {
  const [top] = documents;
  return documents.length === 1 && Array.isArray(top!.value)
    ? [...top!.parts!.values()]
    : documents;
}

export function readYamlItems(file: DataFile): Item[] {
  if (file.text.length > 2 * MAX_ROWS) {
    checkWidth(file.text);
    if (countYaml(file.text) > MAX_ROWS) throw new TableError(TOO_MANY_ROWS);
  }
  return topItems(readYamlDocuments(file)).map((node) => toItem(file, node));
}

/**
 * The keys under which a mapping may hold the rows: lists of objects, or a list that is all it has.
 */
function keysOfRows(root: Record<string, unknown>): string[] {
  const keys = Object.keys(root);
  const only = keys.length === 1 ? root[keys[0]!] : undefined;
  return Array.isArray(only) && only.length > 0 ? keys : keysOfLists(root);
}

/** One mapping that holds lists may be one row, or hold the rows. The test's names say which. */
function readEither(file: DataFile, root: Node, keys: string[]): ReadTable {
  const mapping = root.value as Record<string, unknown>;
  const [key] = keys as [string];
  const objects = (mapping[key] as unknown[]).filter(isPlainObject);
  const { line, text } = file.excerpt(root.start, root.end);
  const place = pointAt(file.origin, { line, text: text.split('\n', 1)[0]! });
  const remedy = `Say which with the "key" option: { key: ${JSON.stringify(key)} }, or { key: [] } for one row.`;
  return (request) => {
    const named = (holders: readonly object[]): number =>
      countNamed({ cells: [...new Set(holders.flatMap(Object.keys))] }, request.usedNames);
    const own = named([mapping]);
    const inner = named(objects);
    if (own > inner) return readDocuments(file, [root])(request);
    const hasSameList = (other: unknown): boolean =>
      isPlainObject(other) && other[key] === mapping[key];
    if (Object.values(mapping).some(hasSameList)) {
      const problem = `the list ${quote(key)} is merged in from another key, so it may be the rows or a part of one row`;
      throw new TableError({
        code: 'AMBIGUOUS',
        problem,
        remedy: `${remedy} ${listKeys(mapping)}`,
        ...place,
      });
    }
    // The option `filter` shows that the user means a list.
    const isFiltered = file.options.filter && own === 0 && objects.length > 0;
    if (keys.length === 1 && (inner > own || isFiltered))
      return readList(file, root, keys)(request);
    const problem = `this file may be one row, or its rows may be under ${keys.map(quote).join(' or ')}`;
    throw new TableError({ code: 'AMBIGUOUS', problem, remedy, ...place });
  };
}

function readRows(file: DataFile): ReadTable {
  const path = pathOf(file.options);
  const documents = readYamlDocuments(file);
  if (path?.length)
    return readDocuments(
      file,
      documents.flatMap((root) => itemsAt(file, root, path)),
    );
  const top = !path && documents.length === 1 ? documents[0]!.value : undefined;
  const keys = isPlainObject(top) ? keysOfRows(top) : [];
  if (keys.length > 0) return readEither(file, documents[0]!, keys);
  const listed = documents.find(({ value }) => isListOfObjects(value));
  if (path || !listed || documents.length === 1) return readDocuments(file, topItems(documents));
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: 'this file has several documents, so all of this list would be one row',
    remedy: 'Remove the --- lines between the rows, or confirm the reading with { key: [] }.',
    ...pointAt(file.origin, file.excerpt(listed.start, listed.end)),
  });
}

export const readYaml: Reader = (file) => {
  const read = readRows(file);
  const withMarks = markerOf(file);
  return (request) => ({ ...withMarks(read(request) as DocumentTable), format: 'yaml' });
};

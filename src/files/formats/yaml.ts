import { TableError } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import { countNamed } from '../../table/columns';
import type { Item } from '../../table/items';
import { pointAt } from '../../table/point';
import type { ReadTable } from '../../table/source';
import type { DataFile, Reader } from '../data-file';
import type { FileOptions } from '../options';
import { readDocuments } from './documents';
import { keysOfLists, listAt, pathOf } from './key';
import { countYaml } from './yaml-rows';
import { readYamlDocuments, type Documents } from './yaml-values';

/** The items of a file that is one list, or else its documents. */
function topItems({ documents, lists }: Documents): Item[] {
  return (documents.length === 1 && lists.get(documents[0]!.value)) || documents;
}

export function readYamlItems(file: DataFile): Item[] {
  if (countYaml(file.text) > MAX_ROWS) throw new TableError(TOO_MANY_ROWS);
  return topItems(readYamlDocuments(file));
}

/**
 * One mapping that holds lists of objects may be one row, or hold the rows. The test's names say
 * which.
 */
function readEither(
  file: DataFile,
  root: Item,
  lists: ReadonlyMap<string, Item[]>,
  options: FileOptions,
): ReadTable {
  return (request) => {
    const { usedNames } = request;
    const named = (keys: Iterable<string>): number =>
      countNamed({ cells: [...new Set(keys)] }, usedNames);
    const own = named(Object.keys(root.value as object));
    const [[key, items], ...others] = [...lists] as [[string, Item[]]];
    const inner = named(
      items.flatMap(({ value }) => (isPlainObject(value) ? Object.keys(value) : [])),
    );
    // A filter is for a list.
    if (others.length === 0 && (inner > own || (options.filter && own === 0))) {
      return readDocuments(file, items, options)(request);
    }
    if (own <= inner) {
      request.warn({
        problem: `this file was read as one row, but the rows may be under ${[...lists.keys()].map(quote).join(' or ')}`,
        remedy: `Say which with the "key" option: { key: ${JSON.stringify(key)} }, or { key: [] } for one row.`,
        ...pointAt(file.origin, { line: root.line, text: root.text.split('\n', 1)[0]! }),
      });
    }
    return readDocuments(file, [root], options)(request);
  };
}

export const readYaml: Reader = (file, options) => {
  const path = pathOf(options);
  const { documents, lists } = readYamlDocuments(file, path);
  if (path?.length) {
    const items = documents.flatMap(({ value }) => lists.get(listAt(value, path)) ?? []);
    return readDocuments(file, items, options);
  }
  const listed = documents.find(({ value }) => Array.isArray(value) && value.some(isPlainObject));
  if (!path && listed && documents.length > 1) {
    return (request) => {
      request.warn({
        problem: 'this file has several documents, so all of this list is one row',
        remedy: 'Remove the --- lines between the rows, or confirm the reading with { key: [] }.',
        ...pointAt(file.origin, listed),
      });
      return readDocuments(file, documents, options)(request);
    };
  }
  const top = !path && documents.length === 1 ? documents[0]!.value : undefined;
  const keys = isPlainObject(top) ? keysOfLists(top) : [];
  if (keys.length === 0) return readDocuments(file, topItems({ documents, lists }), options);
  const held = new Map(keys.map((key) => [key, lists.get(listAt(top, [key]))!]));
  return readEither(file, documents[0]!, held, options);
};

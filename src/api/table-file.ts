import { lazyModule } from '../base/lazy';
import type { FileOptions } from '../files/options';
import { requireNode } from '../files/read';
import type * as Readers from '../files/table-file';
import type { TableSource } from '../table/source';

const readers = lazyModule(() => {
  return require('../files/table-file') as typeof Readers;
});

/**
 * A table from a `.table`, `.txt`, `.md`, `.csv`, `.tsv`, `.json`, `.jsonl` or `.yaml` file.
 * A relative path starts at the working directory.
 * @example specifyEach.yields(tableFile('test/prices.csv'), cost);
 * @throws {TableError} if the file cannot be read
 */
export function tableFile<Shape = unknown>(
  path: string | URL,
  options: FileOptions = {},
): TableSource<Shape> {
  requireNode('tableFile');
  return readers().readTableFile(path, options);
}

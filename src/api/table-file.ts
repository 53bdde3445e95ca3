import { readTableFile } from '../platform';
import type { FileOptions } from '../typing/options';
import type { TableSource } from '../typing/source';

/**
 * A table from a `.table`, `.txt`, `.md`, `.csv`, `.tsv`, `.json`, `.jsonl` or `.yaml` file.
 * A relative path starts at the working directory.
 * @throws {TableError} if the file cannot be read
 */
export function tableFile<Shape = unknown>(
  path: string | URL,
  options: FileOptions = {},
): TableSource<Shape> {
  return readTableFile(path, options);
}

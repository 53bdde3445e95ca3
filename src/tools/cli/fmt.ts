import { count, printable } from '../../base/text/printable';
import { formatFile } from '../format/format-file';
import { findFiles } from '../format/walk';
import type { Output } from './launch';

export function fmt(paths: readonly string[], check: boolean, output: Output): number {
  let [files, changes, errors] = [0, 0, 0];
  for (const path of findFiles(paths)) {
    const outcome =
      typeof path === 'string'
        ? formatFile(path, !check, paths.includes(path))
        : { changed: false, errors: [path] };
    for (const error of outcome.errors) output.error(String(error));
    if (outcome.changed)
      output.log(`${check ? 'would align' : 'aligned'} ${printable(path as string)}`);
    files += Number(typeof path === 'string');
    changes += Number(outcome.changed);
    errors += outcome.errors.length;
  }
  output.log(
    `${count(files, 'file')} read, ${changes} ${check ? 'to align' : 'aligned'}${errors > 0 ? `, ${count(errors, 'error')}` : ''}.`,
  );
  return errors > 0 ? 2 : Number(check && changes > 0);
}

import { render, TableError, type Diagnostic } from './errors';
import { printWarning, readVariable } from './system';

export const printedWarnings = new Set<string>();

/**
 * Prints a warning to standard error, unless the same one has been printed for the same place.
 * Under SPECIFY_STRICT, it throws the warning instead.
 */
export function warn(diagnostic: Diagnostic): void {
  // cmd's `set SPECIFY_STRICT=0 && …` leaves a space.
  if (!/^0?$/.test(readVariable('SPECIFY_STRICT')?.trim() ?? ''))
    throw new TableError({ ...diagnostic, code: 'WARNING' });
  const text = `specify-each: warning: ${render(diagnostic)}`;
  if (!printedWarnings.has(text)) printWarning(text);
  printedWarnings.add(text);
}

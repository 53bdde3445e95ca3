import { render, TableError, type Diagnostic } from './errors';
import { printWarning, readVariable } from './system';

export const printedWarnings = new Set<string>();

function isStrict(): boolean {
  // cmd's `set SPECIFY_STRICT=0 && …` leaves a space.
  const value = readVariable('SPECIFY_STRICT')?.trim() ?? '';
  return value !== '' && value !== '0';
}

/**
 * Prints a warning to standard error, unless the same one has been printed for the same place.
 * Under SPECIFY_STRICT, it throws the warning instead.
 */
export function warn(diagnostic: Diagnostic): void {
  if (isStrict()) throw new TableError({ ...diagnostic, code: 'WARNING' });
  const text = `specify-each: warning: ${render(diagnostic)}`;
  if (!printedWarnings.has(text)) printWarning(text);
  printedWarnings.add(text);
}

import { render, type Diagnostic } from './errors';
import { printWarning } from './system';

export const printedWarnings = new Set<string>();

/** Prints a warning to standard error, unless the same one has been printed for the same place. */
export function warn(diagnostic: Diagnostic): void {
  const text = `specify-each: warning: ${render(diagnostic)}`;
  if (!printedWarnings.has(text)) printWarning(text);
  printedWarnings.add(text);
}

import { render, type Doubt } from './errors';
import { printWarning } from './system';

export const spoken = new Set<string>();

/** Says what may have been misread, on standard error and once for each place. */
export function warn(doubt: Doubt): void {
  const text = `specify-each: warning: ${render(doubt)}`;
  if (!spoken.has(text)) printWarning(text);
  spoken.add(text);
}

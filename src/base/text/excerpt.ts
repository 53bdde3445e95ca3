import { indentOf } from './positions';
import { printable, shorten } from './printable';
import { screenWidth } from './width';

/** Lines to show. `from` and `to` are offsets in the last one, to underline. */
export interface Excerpt {
  readonly lines: readonly string[];
  readonly from?: number;
  readonly to?: number;
}

const MAX_LINE = 400;
const LEAD_IN = 60;

function visible(text: string): string {
  return printable(text.replaceAll('\t', ' '));
}

/** The lines without their shared indentation, long ones cut around the underline. */
export function renderExcerpt({ lines, from, to }: Excerpt): string[] {
  const indent = Math.min(...lines.filter((line) => line.trim() !== '').map(indentOf));
  const show = (text: string): string => visible(shorten(text.trimEnd(), MAX_LINE));
  const shown = lines.map((line) => show(line.slice(indent)));
  const last = lines.at(-1);
  if (last === undefined || from === undefined) return shown;

  const far = from - indent > MAX_LINE - LEAD_IN;
  const lead = far ? `…${last.slice(from - LEAD_IN, from)}` : last.slice(indent, from);
  const marked = last.slice(from, to).slice(0, MAX_LINE - lead.length);
  return [
    ...shown.slice(0, -1),
    show(lead + last.slice(from)),
    ' '.repeat(screenWidth(visible(lead))) + '^'.repeat(screenWidth(visible(marked)) || 1),
  ];
}

// rule    = [ joint ] dashes { joint dashes } [ joint ] [ comment ]     with no spaces inside
// joint   = "|" | "+"
// dashes  = [ ":" ] "-" { "-" } [ ":" ]

import { MAX_COLUMNS } from '../../base/limits';
import type { Cell } from '../table';

export interface Rule {
  /** The rule alone, without indentation or comment. */
  readonly text: string;
  readonly segments: readonly string[];
}

const RULE_CHARACTERS = /^[-:+|]{2,}/;
const OUTER_JOINTS = /^[|+]|[|+]$/g;

export function isDashes(cell: Cell): boolean {
  return typeof cell === 'string' && /^:?-+:?$/.test(cell);
}

/** Reads a line that has the shape of a rule. `content` has no indentation. */
export function readRule(content: string): Rule | undefined {
  const text = RULE_CHARACTERS.exec(content)?.[0];
  if (text === undefined || (text.length < 3 && !text.includes('|'))) return undefined;
  const rest = content.slice(text.length).trim();
  // In `-| #a |` the hash is in a cell.
  if (rest !== '' && (rest[0] !== '#' || !text.includes('--'))) return undefined;
  const segments = text.replace(OUTER_JOINTS, '').split(/[|+]/, MAX_COLUMNS + 1);
  return segments.every(isDashes) ? { text, segments } : undefined;
}

/** Whether a padded row may be a rule. In one column that takes three dashes. */
export function isDashRow(cells: readonly Cell[]): boolean {
  return cells.every(isDashes) && (cells.length > 1 || (cells[0] as string).includes('---'));
}

/** Whether dashes are too short to be sure of: `-` and `--` are common as data. */
export function areShort(cells: readonly Cell[]): boolean {
  return cells.every((cell) => cell === '-' || cell === '--');
}

// Chooses few and plain rows that catch all that can be caught.

import type { Change } from '../switchboard/parts';
import { byCost, type Example } from './example';

/** With the two rows that a table starts from, this makes thirty. */
const MAX_ROWS = 28;
/** How much a row's cost counts against what it catches. Where rows are too many, it counts less. */
const COST_EXPONENTS = [2, 1, 0.5, 0];

export type Weight = (change: Change) => number;

/** The changes that only this one of the rows catches. */
export function caughtOnlyBy(row: Example, rows: readonly Example[]): Change[] {
  return [...row.catches].filter(
    (change) => !rows.some((other) => other !== row && other.catches.has(change)),
  );
}

function withoutNeedless(rows: readonly Example[]): Example[] {
  let kept = [...rows];
  for (const row of rows.toSorted(byCost).reverse()) {
    if (caughtOnlyBy(row, kept).length === 0) kept = kept.filter((other) => other !== row);
  }
  return kept;
}

function worthOf(changes: Iterable<Change>, weight: Weight): number {
  return [...changes].reduce((sum, change) => sum + weight(change), 0);
}

function cover(pool: readonly Example[], weight: Weight, exponent: number): Example[] {
  const open = new Set(pool.flatMap(({ catches }) => [...catches]));
  const rows: Example[] = [];
  while (open.size > 0) {
    const scores = pool.map(({ catches, cost }) => {
      const gain = worthOf(
        [...catches].filter((change) => open.has(change)),
        weight,
      );
      return gain / (1 + cost) ** exponent;
    });
    const best = pool[scores.indexOf(Math.max(...scores))]!;
    rows.push(best);
    for (const change of best.catches) open.delete(change);
  }
  return withoutNeedless(rows);
}

/** Puts a plainer example in the place of each row for which there is one. */
function withPlainerRows(rows: readonly Example[], pool: readonly Example[]): Example[] {
  let chosen = [...rows];
  for (const row of rows) {
    const needed = caughtOnlyBy(row, chosen);
    const plainest = pool.find(({ catches }) => needed.every((change) => catches.has(change)))!;
    if (needed.length > 0) chosen = chosen.with(chosen.indexOf(row), plainest);
  }
  return withoutNeedless(chosen);
}

/** Drops the rows that are worth least, while they are too many, or one is worth less than a change. */
function trimmed(all: readonly Example[], weight: Weight, most: number): Example[] {
  let rows = [...all];
  while (rows.length > 0) {
    const losses = rows.map((row) => worthOf(caughtOnlyBy(row, rows), weight));
    const least = Math.min(...losses);
    if (rows.length <= most && least >= 1) break;
    rows = rows.toSpliced(losses.lastIndexOf(least), 1);
  }
  return rows;
}

export interface Choice {
  readonly rows: readonly Example[];
  /** Whether more rows would have caught more. */
  readonly isCut: boolean;
}

export function chooseRows(examples: Iterable<Example>, weight: Weight): Choice {
  const pool = [...examples].sort(byCost);
  let rows: Example[] = [];
  for (const exponent of COST_EXPONENTS) {
    rows = trimmed(withPlainerRows(cover(pool, weight, exponent), pool), weight, Infinity);
    if (rows.length <= MAX_ROWS) return { rows, isCut: false };
  }
  return { rows: trimmed(rows, weight, MAX_ROWS), isCut: true };
}

// What JSON and YAML have in common.

import { TableError, type Problem } from '../../base/errors';
import { messageOf } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { copyData } from '../../table/copy';
import { readItems, type Item } from '../../table/items';
import { pointAt } from '../../table/point';
import type { ReadTable } from '../../table/source';
import { NO_ROWS } from '../../table/table';
import { losesDigits } from '../../table/types/number';
import type { DataFile } from '../data-file';
import type { FileOptions } from '../options';

export function syntaxProblem(format: string, reason: string, cause?: unknown): Problem {
  return {
    code: 'BAD_SYNTAX',
    problem: `this is not valid ${format}: ${reason}`,
    remedy: 'Correct it here or just above.',
    cause,
  };
}

export function duplicateKey(key: string): Problem {
  return {
    code: 'DUPLICATE_NAME',
    problem: `the key ${quote(key)} is here twice`,
    remedy: 'Remove or rename one of them.',
  };
}

export const TOO_BIG_A_NUMBER: Problem = {
  code: 'BAD_CELL',
  problem: 'this would lose digits as a number',
  remedy: 'Write it as a whole number, which gives a bigint, or put it in quotes.',
};

/** An integer as a number, or as a bigint where a number could not tell it from its neighbours. */
export function fromInteger(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Whether a number with a point or an exponent overflows, or is a rounded integer. */
export function isRounded(spelling: string, value: number): boolean {
  const digits = spelling.replace(/^[+-]/, '');
  return (
    /^\.?\d/.test(digits) &&
    (!Number.isFinite(value) || (/^\d+\.0*$/.test(digits) && losesDigits(digits, Math.abs(value))))
  );
}

export function readDocuments(
  { origin }: DataFile,
  all: readonly Item[],
  { filter }: FileOptions,
): ReadTable {
  if (all.length === 0) throw new TableError({ ...NO_ROWS, remedy: 'Add a row to the file.' });
  const isRow = (item: Item): unknown => {
    try {
      return filter!(copyData(item.value));
    } catch (cause) {
      const problem = `"filter" threw on this item: ${messageOf(cause)}`;
      const remedy = 'Correct the function. It is given every item, whatever its shape.';
      throw new TableError({
        code: 'BAD_ARGUMENT',
        problem,
        remedy,
        cause,
        ...pointAt(origin, item),
      });
    }
  };
  const items = filter ? all.filter(isRow) : all;
  if (items.length === 0) {
    throw new TableError({ ...NO_ROWS, remedy: 'Correct "filter", which leaves out every item.' });
  }
  return (request) => readItems(items, request, origin);
}

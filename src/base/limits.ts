import type { Problem } from './errors';

export const MAX_BYTES = 64 * 1024 * 1024;
export const MAX_ROWS = 1_000_000;
export const MAX_COLUMNS = 1_000;
export const MAX_KEYS = 1_000_000;
export const MAX_PAIRED = 500;
export const MAX_LITERAL_LENGTH = 100_000;
export const MAX_NESTING = 100;
export const MAX_VALUE_SIZE = 10_000_000;

const SPLIT = 'Split it into smaller tables.';
const BUILD_IN_CODE = 'Build the value in code, and pass it through the "scope" option.';

function limit(problem: string, remedy: string): Problem {
  return { code: 'LIMIT', problem, remedy };
}

export const TOO_MANY_BYTES = limit('this table is over the limit of 64 MiB', SPLIT);
export const TOO_MANY_ROWS = limit('this table is over the limit of 1,000,000 rows', SPLIT);
export const TOO_MANY_COLUMNS = limit('this table is over the limit of 1,000 columns', SPLIT);
export const TOO_MANY_KEYS = limit('a mapping here is over the limit of 1,000,000 keys', SPLIT);
export const TOO_MANY_TESTS = limit(
  'the sets up to this row give more than the limit of 1,000,000 tests',
  "Make the sets smaller, or pass { sets: 'pairs' }.",
);
export const TOO_MANY_PAIRED = limit(
  'the sets of this row are over the limit of 500 values for pairs',
  'Share the values out among several rows.',
);
export const TOO_LONG = limit(
  'this literal is over the limit of 100,000 characters',
  BUILD_IN_CODE,
);
export const TOO_DEEP = limit(
  'this value is over the limit of 100 levels of nesting',
  BUILD_IN_CODE,
);
export const TOO_BIG = limit(
  'this value is over the limit of 10,000,000 characters, elements or bits',
  BUILD_IN_CODE,
);

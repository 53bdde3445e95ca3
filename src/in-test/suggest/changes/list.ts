// All kinds of change. On one node, the probe of an earlier kind stands around that of a later one.

import type { ChangeKind } from '../instrument/site';
import { assignments, increments, operators, signs } from './arithmetic';
import { arrowBodies, blocks, cases } from './blocks';
import { collections } from './collections';
import { comparisons } from './comparisons';
import { conditions } from './conditions';
import { booleans, connectives, negations, optionalLinks } from './logic';
import { methods } from './methods';
import { numbers } from './numbers';
import { regexes } from './regexes';
import { strings } from './strings';

export const CHANGE_KINDS: readonly ChangeKind[] = [
  blocks,
  arrowBodies,
  cases,
  conditions,
  comparisons,
  connectives,
  negations,
  booleans,
  optionalLinks,
  numbers,
  operators,
  assignments,
  increments,
  signs,
  strings,
  regexes,
  methods,
  collections,
];

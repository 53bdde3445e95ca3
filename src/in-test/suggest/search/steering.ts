// Moves a row's inputs until the two sides of a comparison meet.

import { isObject } from '../../../base/values';
import { axesOf, type Axis } from '../inputs/axes';
import { decimalsOf, stepped } from '../inputs/decimals';
import { slotsOf, withValue, type Inputs } from '../inputs/slots';
import type { Sides, Trace } from '../switchboard/trace';
import type { Example } from './example';
import type { Lab } from './lab';

const MAX_COMPARISONS = 40;
const MAX_LIMIT_DECIMALS = 4;

function amountOf(side: unknown): number {
  if (typeof side === 'number' || typeof side === 'bigint') return Number(side);
  return isObject(side) && side instanceof Date ? side.getTime() : NaN;
}

/** How far the sides of a comparison are apart. It is `NaN` unless they are numbers or dates. */
export function gapOf({ left, right }: Sides): number {
  return amountOf(left) - amountOf(right);
}

function sameComparison({ site, repeat }: Sides, { comparisons }: Trace): Sides | undefined {
  return comparisons.find((other) => other.site === site && other.repeat === repeat);
}

/** The positions around the one where the gap closes, if it is linear in the axis. */
function positionsAtLimit(axis: Axis, before: Sides, after: Sides, distance: number): number[] {
  const slope = (gapOf(after) - gapOf(before)) / distance;
  if (!Number.isFinite(slope) || slope === 0) return [];
  const limit = axis.at - gapOf(before) / slope;
  // A limit with decimals is met exactly, but only by an input that is itself compared with it.
  const other = [before.left, before.right].find((side) => side !== axis.at);
  const isDirect = [before.left, before.right].includes(axis.at) && typeof other === 'number';
  const ofLimit = isDirect && decimalsOf(other) <= MAX_LIMIT_DECIMALS ? decimalsOf(other) : 0;
  const decimals = axis.decimals === undefined ? 0 : Math.max(axis.decimals, ofLimit);
  return [0, 1, -1].map((steps) => stepped(limit, steps, decimals));
}

async function steerNumbers({ inputs, trace }: Example, lab: Lab): Promise<Inputs[]> {
  const comparisons = trace.comparisons
    .filter((sides) => Number.isFinite(gapOf(sides)))
    .slice(0, MAX_COMPARISONS);
  if (comparisons.length === 0) return [];
  // A small move may be lost in rounding, and any move may take another path through the code.
  const probes = axesOf(inputs, lab.space).flatMap((axis) => {
    const step = 10 ** -(axis.decimals ?? 0);
    return [step, -step, Math.ceil(Math.abs(axis.at)) + 10].flatMap((distance) => {
      const moved = axis.moveTo(axis.at + distance);
      return moved ? { axis, distance, moved } : [];
    });
  });
  const answers = await lab.trace(probes.map(({ moved }) => moved));
  return probes.flatMap(({ axis, distance }, at) => {
    const positions = comparisons.flatMap((before) => {
      const after = sameComparison(before, answers[at]!.trace);
      return after ? positionsAtLimit(axis, before, after, distance) : [];
    });
    return [...new Set(positions)].map(axis.moveTo).filter((moved) => moved !== undefined);
  });
}

/** Where one side is a part of an input's text, the other side takes its place. */
function steerTexts({ inputs, trace }: Example, lab: Lab): Inputs[] {
  const pairs = trace.comparisons.slice(0, MAX_COMPARISONS).flatMap(({ left, right }) => {
    if (typeof left !== 'string' || typeof right !== 'string' || left === right) return [];
    return [
      { found: left, wanted: right },
      { found: right, wanted: left },
    ];
  });
  return slotsOf(inputs).flatMap((slot) => {
    const { path, value } = slot;
    if (typeof value !== 'string' || lab.space.isClosed(slot)) return [];
    return pairs.flatMap(({ found, wanted }) => {
      const at = value.toLowerCase().indexOf(found.toLowerCase());
      if (at === -1) return [];
      return [
        withValue(inputs, path, value.slice(0, at) + wanted + value.slice(at + found.length)),
      ];
    });
  });
}

export async function steer(example: Example, lab: Lab): Promise<Inputs[]> {
  return [...steerTexts(example, lab), ...(await steerNumbers(example, lab))];
}

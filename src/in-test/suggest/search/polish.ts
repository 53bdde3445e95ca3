// Makes a chosen row plainer, while it still catches all for which it was chosen.

import { simplerInputs } from '../inputs/simpler';
import type { Change } from '../switchboard/parts';
import { byCost, type Example } from './example';
import type { Lab } from './lab';

const MAX_STEPS = 12;
const MAX_CANDIDATES = 100;

async function catchesAll(
  example: Example,
  changes: readonly Change[],
  lab: Lab,
): Promise<boolean> {
  const touched = new Set(lab.targets.touchedIn(example.trace));
  if (!changes.every((change) => touched.has(change))) return false;
  const caught = await lab.caught(changes.map((change) => ({ example, change })));
  return caught.length === changes.length;
}

async function plainerOnce(
  row: Example,
  needed: readonly Change[],
  lab: Lab,
): Promise<Example | undefined> {
  const candidates = simplerInputs(row.inputs, lab.space).map((inputs) => ({
    inputs,
    ...lab.costs.nearestTo(inputs),
  }));
  const cheaper = candidates.filter(({ cost }) => cost < row.cost).sort(byCost);
  const examples = await lab.observe(cheaper.slice(0, MAX_CANDIDATES).map(({ inputs }) => inputs));
  for (const example of examples.filter(({ cost }) => cost < row.cost).sort(byCost)) {
    if ((await catchesAll(example, needed, lab)) && lab.canBeWritten(example.inputs))
      return example;
  }
  return undefined;
}

export async function polished(
  row: Example,
  needed: readonly Change[],
  lab: Lab,
): Promise<Example> {
  let plainest = row;
  for (let step = 0; step < MAX_STEPS; step++) {
    const plainer = await plainerOnce(plainest, needed, lab);
    if (!plainer) break;
    plainest = plainer;
  }
  return plainest;
}

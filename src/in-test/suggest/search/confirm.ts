// From the search's examples to the rows that are shown. All that will be said of them is tried again.

import { TOO_MANY_STEPS } from '../calls/subject';
import { keyOf, type Inputs } from '../inputs/slots';
import { merged } from '../inputs/variations';
import type { Change } from '../switchboard/parts';
import { caughtOnlyBy, chooseRows, type Choice, type Weight } from './choose';
import { byCost, type Example } from './example';
import type { Lab, Trial } from './lab';
import { polished } from './polish';
import type { Search } from './search';

/** A result that is one of two at random repeats so often once in a million runs. */
const REPEATS = 20;
/** Besides the plainest example for each change, so many others may become rows. */
const MAX_SPARE_EXAMPLES = 150;
const MERGE_ROUNDS = 3;
const MERGES_PER_ROUND = 120;
/** An input that was ended by the count is said to hang only if it also makes so many steps. */
const STEPS_OF_A_HANG = 30_000_000;

function trialsOf(example: Example, changes: Iterable<Change>): Trial[] {
  return Array.from(changes, (change) => ({ example, change }));
}

class RowFinder {
  constructor(
    private readonly search: Search,
    private readonly lab: Lab,
    private readonly weight: Weight,
  ) {}

  private choose(): Choice {
    return chooseRows(this.search.pool, this.weight);
  }

  /** Finds all that an example catches, and not only that for which it was the plainest. */
  private async addToPool(example: Example): Promise<void> {
    const { search, lab } = this;
    const isOpen = (change: Change): boolean =>
      search.catchers.has(change) && !example.catches.has(change);
    const open = lab.targets.touchedIn(example.trace).filter(isOpen);
    for (const { change } of await lab.caught(trialsOf(example, open))) example.catches.add(change);
    search.pool.add(example);
  }

  /** Where there are too many rows, one may do the work of two. */
  private async mergeRows(): Promise<void> {
    const { search, lab } = this;
    const { rows, isCut } = this.choose();
    if (!isCut) return;
    const missed = [...search.catchers].filter(
      ([change]) => !rows.some(({ catches }) => catches.has(change)),
    );
    const others = [...new Set(missed.map(([, example]) => example))];
    const merges = new Map<string, Inputs>();
    for (const one of others) {
      for (const other of [...rows, ...others]) {
        for (const inputs of merged(one.inputs, other.inputs)) merges.set(keyOf(inputs), inputs);
      }
    }
    const candidates = search.random.sample([...merges.values()], MERGES_PER_ROUND);
    for (const example of await lab.observe(candidates)) {
      if (lab.canBeWritten(example.inputs)) await this.addToPool(example);
    }
  }

  private async polishRows(): Promise<void> {
    const rows = [...this.choose().rows];
    for (const [at, row] of rows.entries()) {
      rows[at] = await polished(row, caughtOnlyBy(row, rows), this.lab);
      await this.addToPool(rows[at]);
    }
  }

  /** Takes from a row what it cannot be seen to catch again. */
  private async confirm(example: Example): Promise<void> {
    const { lab } = this;
    const caught = await lab.caught(trialsOf(example, example.catches));
    const repeats = await lab.areStable(Array<Example>(REPEATS).fill(example));
    example.catches.clear();
    if (repeats.includes(false)) this.search.unstable++;
    else if (!lab.subject.effects.has(example.inputs))
      for (const { change } of caught) example.catches.add(change);
  }

  private async confirmHang(): Promise<void> {
    const { incidents, subject } = this.lab;
    const suspect = incidents.get(TOO_MANY_STEPS);
    if (!suspect) return;
    const [answer] = await subject.ask([{ inputs: suspect.inputs, maxSteps: STEPS_OF_A_HANG }]);
    if (answer!.incident) incidents.set('hangs', suspect);
  }

  async find(): Promise<Choice> {
    const { search, lab } = this;
    const plainest = new Set(search.catchers.values());
    const spare = [...search.pool].filter((example) => !plainest.has(example)).sort(byCost);
    for (const example of [...plainest, ...spare.slice(0, MAX_SPARE_EXAMPLES)])
      await this.addToPool(example);
    for (let round = 0; round < MERGE_ROUNDS; round++) await this.mergeRows();
    await this.polishRows();
    lab.stage = 'checking';
    const confirmed = new Set<Example>();
    let choice = this.choose();
    while (choice.rows.some((row) => !confirmed.has(row))) {
      for (const row of choice.rows.filter((one) => !confirmed.has(one))) {
        await this.confirm(row);
        confirmed.add(row);
      }
      choice = this.choose();
    }
    await this.confirmHang();
    return choice;
  }
}

export function confirmedRows(search: Search, lab: Lab, weight: Weight): Promise<Choice> {
  return new RowFinder(search, lab, weight).find();
}

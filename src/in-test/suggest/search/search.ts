// Looks for the plainest inputs that catch each change. The work is fixed by counts, so a run repeats.

import { simplerInputs } from '../inputs/simpler';
import { keyOf, type Inputs } from '../inputs/slots';
import { Random } from '../inputs/random';
import { merged, Variations } from '../inputs/variations';
import type { Change } from '../switchboard/parts';
import { Corpus } from './corpus';
import { byCost, type Example } from './example';
import type { Lab, Trial } from './lab';
import { steer } from './steering';

/** The calls that may have been made by the end of each part. */
const WORK = { exploring: 130_000, tidying: 160_000 };
/** The inputs that are run before the search learns from them. */
const BATCH = 40;
const MAX_VARIATIONS = { ofOwnRow: 2000, ofOthers: 80, steered: 200 };
const INPUTS_PER_ROUND = 400;
/** The search ends after so many rounds that have found nothing. */
const MAX_IDLE_ROUNDS = { withUncaught: 25, withAllCaught: 3 };
const MAX_EDITS = 3;
/** A change that so many inputs have missed may make no difference at all, and is tried ever more seldom. */
const MISSES_BEFORE_DOUBT = 60;

export class Search {
  /** For each change that the table misses, the plainest example that catches it. */
  readonly catchers = new Map<Change, Example>();
  /** Every example that was once the plainest for a change. */
  readonly pool = new Set<Example>();
  readonly random = new Random();
  unstable = 0;
  private readonly corpus = new Corpus();
  private readonly variations: Variations;
  private readonly tried = new Set<string>();
  private readonly misses = new Map<Change, number>();
  private readonly tidied = new Set<Example>();

  constructor(
    private readonly lab: Lab,
    private readonly ownRows: readonly Example[],
    private readonly caughtByTable: ReadonlySet<Change>,
    private readonly onProgress: () => void,
  ) {
    this.variations = new Variations(lab.space, this.random);
    for (const inputs of lab.space.rows) this.tried.add(keyOf(inputs));
    for (const example of ownRows) this.corpus.add(example);
    if (this.corpus.fresh.length === 0) this.corpus.fresh.push(...ownRows.slice(0, 1));
  }

  private uncaught(): Change[] {
    return [...this.lab.targets.all].filter(
      (change) => !this.caughtByTable.has(change) && !this.catchers.has(change),
    );
  }

  private wouldImprove({ example, change }: Trial): boolean {
    return (
      !this.caughtByTable.has(change) &&
      example.cost < (this.catchers.get(change)?.cost ?? Infinity)
    );
  }

  /** An example that has done something new is always worth a trial. */
  private isWorthTrying({ example, change }: Trial): boolean {
    const misses = this.misses.get(change) ?? 0;
    const isDue = this.random.below(misses + 1) < MISSES_BEFORE_DOUBT;
    if (!isDue && !this.corpus.fresh.includes(example)) return false;
    this.misses.set(change, misses + 1);
    return true;
  }

  private async adopt(caught: readonly Trial[]): Promise<void> {
    const examples = [...new Set(caught.map(({ example }) => example))];
    const areStable = await this.lab.areStable(examples);
    const stable = examples.filter((_, at) => areStable[at]);
    this.unstable += examples.length - stable.length;
    for (const example of stable) {
      const trials = caught.filter(
        (trial) => trial.example === example && this.wouldImprove(trial),
      );
      if (trials.length === 0 || !this.lab.canBeWritten(example.inputs)) continue;
      this.pool.add(example);
      for (const { change } of trials) {
        example.catches.add(change);
        this.catchers.set(change, example);
      }
    }
  }

  private isUntried(inputs: Inputs): boolean {
    const { size } = this.tried;
    this.tried.add(keyOf(inputs));
    return this.tried.size > size;
  }

  private async tryAll(
    candidates: readonly Inputs[],
    maxWork: number,
    { isThorough = true } = {},
  ): Promise<void> {
    const { lab } = this;
    for (let start = 0; start < candidates.length && lab.subject.work < maxWork; start += BATCH) {
      const batch = candidates
        .slice(start, start + BATCH)
        .filter((inputs) => this.isUntried(inputs));
      const examples = (await lab.observe(batch)).sort(byCost);
      for (const example of examples) this.corpus.add(example);
      const trials = examples.flatMap((example) =>
        lab.targets.touchedIn(example.trace).map((change) => ({ example, change })),
      );
      const open = trials.filter((trial) => this.wouldImprove(trial));
      const chosen = open.filter((trial) => isThorough || this.isWorthTrying(trial));
      await this.adopt(await lab.caught(chosen));
    }
  }

  private async followUpFreshExamples(): Promise<void> {
    const { corpus, lab, variations } = this;
    while (corpus.fresh.length > 0 && lab.subject.work < WORK.exploring) {
      const example = corpus.fresh.sort(byCost).shift()!;
      await lab.findAskedKeys(example);
      const steered = await steer(example, lab);
      // The table's own rows get all variations, since those make the plainest rows.
      const isOwn = this.ownRows.includes(example);
      const most = isOwn ? MAX_VARIATIONS.ofOwnRow : MAX_VARIATIONS.ofOthers;
      const varied = this.random.sample(variations.allOf(example.inputs), most);
      await this.tryAll(this.random.sample(steered, MAX_VARIATIONS.steered), WORK.exploring);
      const withKeys = variations.withEachKey(example.inputs);
      await this.tryAll([...withKeys, ...varied], WORK.exploring, { isThorough: isOwn });
      this.onProgress();
    }
  }

  private randomInputs(): Inputs[] {
    const { variations, corpus, random } = this;
    const all = [...this.ownRows, ...corpus.all(), ...new Set(this.catchers.values())];
    const nearMisses = this.uncaught().flatMap((change) => corpus.touching(change));
    return Array.from({ length: INPUTS_PER_ROUND }, () => {
      let { inputs } =
        random.pick(random.pick([this.ownRows, all, all, nearMisses, nearMisses])) ?? all[0]!;
      if (inputs.length > 1 && random.below(4) === 0)
        inputs = random.pick(merged(inputs, random.pick(all).inputs));
      for (let edits = random.below(MAX_EDITS); edits >= 0; edits--)
        inputs = variations.oneOf(inputs);
      return inputs;
    });
  }

  private async tidy(): Promise<void> {
    const { lab, tidied } = this;
    const next = (): Example | undefined =>
      [...this.catchers.values(), ...lab.bugs.values()].find((example) => !tidied.has(example));
    while (next() && lab.subject.work < WORK.tidying) {
      const example = next()!;
      tidied.add(example);
      const simpler = simplerInputs(example.inputs, lab.space);
      const isCheaper = (inputs: Inputs): boolean =>
        lab.costs.nearestTo(inputs).cost < example.cost;
      await this.tryAll(simpler.filter(isCheaper), WORK.tidying);
    }
  }

  private maxIdleRounds(): number {
    return this.uncaught().length > 0
      ? MAX_IDLE_ROUNDS.withUncaught
      : MAX_IDLE_ROUNDS.withAllCaught;
  }

  async run(): Promise<void> {
    let idleRounds = 0;
    await this.followUpFreshExamples();
    while (idleRounds < this.maxIdleRounds() && this.lab.subject.work < WORK.exploring) {
      const { size } = this.catchers;
      await this.tryAll(this.randomInputs(), WORK.exploring, { isThorough: false });
      const isIdle = this.catchers.size === size && this.corpus.fresh.length === 0;
      idleRounds = isIdle ? idleRounds + 1 : 0;
      await this.followUpFreshExamples();
      this.onProgress();
    }
    await this.tidy();
  }
}

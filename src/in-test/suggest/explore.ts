// The search loop. It changes known rows, and keeps each that reaches something new, to be changed in turn.

import { Changes } from './changes';
import { cheapestFirst, type Cost } from './cost';
import type { Field } from './fields';
import { Random } from './random';
import {
  featuresOf,
  findFirst,
  keyOf,
  type Example,
  type Feature,
  type Features,
  type Inputs,
  type Subject,
} from './subject';

/** How many rows are made in all, and how many of them may be the neighbours of one row. */
const ROWS = 60_000;
const MAX_NEIGHBOURS = 1500;
/** Coverage is read once for so many calls. */
const BATCH = 250;

export class Explorer {
  private readonly random = new Random();
  private readonly examples: Example[];
  private readonly seen: Set<Feature>;
  private readonly tried = new Set<string>();
  private made = 0;

  /** `onFound` is given each row that reaches something new. */
  constructor(
    private readonly subject: Subject,
    private readonly fields: readonly Field[],
    private readonly cost: Cost,
    rows: readonly Example[],
    private readonly onFound: (example: Example) => void,
  ) {
    this.examples = [...rows];
    this.seen = featuresOf(rows);
    for (const { inputs } of rows) this.tried.add(keyOf(inputs));
  }

  private isUntried(inputs: Inputs): boolean {
    const key = keyOf(inputs);
    const isUntried = !this.tried.has(key);
    this.tried.add(key);
    return isUntried;
  }

  private async tryBatch(batch: readonly Inputs[]): Promise<void> {
    const { subject, seen } = this;
    const hasNews = (features: Features): boolean => [...features].some((one) => !seen.has(one));
    const { features, outcomes } = await subject.observe(batch);
    if (!hasNews(features)) return;
    let rest = cheapestFirst(
      batch.filter((_, at) => outcomes[at]),
      this.cost,
    );
    while (hasNews(features)) {
      const example = await findFirst(subject, rest, hasNews);
      if (!example) return;
      for (const feature of example.features) seen.add(feature);
      this.examples.push(example);
      this.onFound(example);
      rest = rest.slice(rest.indexOf(example.inputs) + 1);
    }
  }

  private async tryAll(candidates: readonly Inputs[]): Promise<void> {
    this.made += candidates.length;
    const untried = candidates.filter((inputs) => this.isUntried(inputs));
    for (let at = 0; at < untried.length && !this.subject.isLate(); at += BATCH)
      await this.tryBatch(untried.slice(at, at + BATCH));
  }

  /** Each known row has its small changes tried first, since those give the plainest rows. */
  async explore(): Promise<void> {
    const { random, examples } = this;
    const anyInputs = (): Inputs => random.pick(examples).inputs;
    let next = 0;
    while (this.made < ROWS && !this.subject.isLate()) {
      const changes = new Changes(this.fields, this.subject.constants(), random);
      const example = examples[next];
      // Random changes keep their share, however many rows there are.
      const hasTurn = example && this.made < ROWS / 2 + next * BATCH;
      if (hasTurn) {
        next++;
        const neighbours = random.sample(changes.neighboursOf(example.inputs), MAX_NEIGHBOURS);
        await this.tryAll(cheapestFirst(neighbours, this.cost));
      }
      await this.tryAll(
        Array.from({ length: BATCH }, () => changes.randomFrom(anyInputs(), anyInputs())),
      );
    }
  }
}

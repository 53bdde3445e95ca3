// The steps of the search: explore, tidy, find the limits, and keep the rows that are needed.

import { wholeAndOwnNumbers } from './changes';
import { costBeside, type Cost } from './cost';
import { Explorer } from './explore';
import type { Field } from './fields';
import { LimitFinder, type Limit } from './limits';
import {
  exampleOf,
  featuresOf,
  haveSameOutcome,
  keyOf,
  type Example,
  type Feature,
  type Subject,
} from './subject';
import { neededOf, tidy, withoutNeedless } from './tidy';

export type Phase = 'exploring' | 'tidying' | 'finding limits' | 'checking';

/** A row to add, and why. */
export interface Suggestion extends Example {
  /** What it reaches that no row of the table does. It has none if it only stands at a limit. */
  readonly feature?: Feature;
  readonly limit?: Limit;
}

export interface Listener {
  onPhase(phase: Phase): void;
  /** Is given a function that lists what has been found so far, in case the search is cut off. */
  onProgress(suggestions: () => Suggestion[]): void;
}

/** Which feature says best what a row is for. */
const TELLING: readonly Feature['kind'][] = ['bug', 'code', 'condition', 'result'];

export class Search {
  private readonly cost: Cost;
  private found: Example[] = [];
  private readonly limits = new Map<Example, Limit>();

  /** `rows` are the table's own. */
  constructor(
    private readonly subject: Subject,
    private readonly fields: readonly Field[],
    private readonly rows: readonly Example[],
    private readonly listener: Listener,
  ) {
    this.cost = costBeside(rows.map(({ inputs }) => inputs));
  }

  private dropNeedless(): void {
    this.found = withoutNeedless(this.found, [...this.rows, ...this.limits.keys()], this.cost);
  }

  private suggestions(): Suggestion[] {
    const atLimits = [...this.limits.keys()];
    const all = [
      ...withoutNeedless(this.found, [...this.rows, ...atLimits], this.cost),
      ...atLimits,
    ];
    const old = featuresOf(this.rows);
    return all.map((example) => {
      const limit = this.limits.get(example);
      const news = [...example.features].filter(
        (feature) => !old.has(feature) && (feature.place ?? !limit),
      );
      const own = new Set(neededOf(example, all));
      const rank = (feature: Feature): number =>
        2 * TELLING.indexOf(feature.kind) + (own.has(feature) ? 0 : 3);
      const [feature] = news.sort((a, b) => rank(a) - rank(b));
      return { ...example, limit, feature: limit && !own.has(feature!) ? undefined : feature };
    });
  }

  private async tidyAll(): Promise<void> {
    this.dropNeedless();
    for (const [at, example] of this.found.entries()) {
      const needed = neededOf(example, [...this.rows, ...this.found]);
      if (needed.length > 0)
        this.found[at] = await tidy(this.subject, this.fields, this.cost, example, needed);
    }
    this.dropNeedless();
  }

  private async findLimits(): Promise<void> {
    const { subject, fields, rows } = this;
    const numbers = wholeAndOwnNumbers(subject.constants());
    const starts = [
      ...rows,
      ...this.found.toSorted((a, b) => this.cost(a.inputs) - this.cost(b.inputs)),
    ];
    const taken = new Set(rows.map(({ inputs }) => keyOf(inputs)));
    for (const limit of await new LimitFinder(subject, fields, numbers).find(starts)) {
      for (const side of limit.sides) {
        if (!taken.has(keyOf(side.inputs))) this.limits.set(side, limit);
        taken.add(keyOf(side.inputs));
      }
    }
  }

  /** Whether a second call gives the same result. No cell could expect one that changes. */
  private async isStable(example: Example): Promise<boolean> {
    const again = await exampleOf(this.subject, example.inputs);
    return again !== undefined && haveSameOutcome(again, example);
  }

  /** Gives the rows to add, and how many were left out because their results change. */
  async run(): Promise<{ suggestions: Suggestion[]; unstable: number }> {
    const { listener } = this;
    const report = (): void => listener.onProgress(() => this.suggestions());
    listener.onPhase('exploring');
    const onFound = (example: Example): void => {
      this.found.push(example);
      report();
    };
    await new Explorer(this.subject, this.fields, this.cost, this.rows, onFound).explore();
    listener.onPhase('tidying');
    await this.tidyAll();
    report();
    listener.onPhase('finding limits');
    await this.findLimits();
    listener.onPhase('checking');
    const all = this.suggestions();
    const suggestions: Suggestion[] = [];
    for (const one of all) if (await this.isStable(one)) suggestions.push(one);
    return { suggestions, unstable: all.length - suggestions.length };
  }
}

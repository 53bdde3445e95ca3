// Where a number decides the path, finds the value on each side, so that `>` for `>=` would fail a row.

import { axesOf, type Axis } from './axes';
import type { Field } from './fields';
import {
  exampleOf,
  haveSameOutcome,
  type Example,
  type Feature,
  type Inputs,
  type Subject,
} from './subject';

/** Two neighbouring rows, for which one comparison comes out differently. */
export interface Limit {
  /** It has none if the comparison is the function's result itself. */
  readonly place?: string;
  readonly sides: readonly [Example, Example];
  /** Whether the results differ too. Only then can a row show where the limit is. */
  readonly hasEffect: boolean;
}

/** A step too small to pass any limit but one that is right there. */
const HAIR = 1e-6;

interface Point extends Example {
  readonly at: number;
}

/** The outcomes of comparisons that only one of two rows has, though both make the comparison. */
function turnsBetween(low: Example, high: Example): Feature[] {
  const gainedBy = ({ features }: Example, other: Example): Feature[] =>
    [...features].filter(
      (outcome) =>
        outcome.opposite && !other.features.has(outcome) && other.features.has(outcome.opposite),
    );
  const turns = [...gainedBy(low, high), ...gainedBy(high, low)];
  // Where a condition has turned, that explains a result which has turned with it.
  const ofConditions = turns.filter(({ kind }) => kind === 'condition');
  return ofConditions.length > 0 ? ofConditions : turns;
}

/** Finds the limits on one axis of one row. */
class AxisSearch {
  private readonly points = new Map<number, Point | undefined>();

  constructor(
    private readonly subject: Subject,
    private readonly inputsAt: (at: number) => Inputs,
    private readonly marks: readonly number[],
    /** Whether the limit of this comparison is still to be found. */
    private readonly isOpen: (outcome: Feature) => boolean,
    private readonly onLimit: (outcome: Feature, sides: [Point, Point]) => void,
  ) {}

  private async pointAt(at: number): Promise<Point | undefined> {
    if (!this.points.has(at)) {
      const example = await exampleOf(this.subject, this.inputsAt(at));
      this.points.set(at, example && { ...example, at });
    }
    return this.points.get(at);
  }

  /** Whether an open comparison comes out in both ways for these marks, which one reading of coverage shows. */
  private async mayHaveLimit(marks: readonly number[]): Promise<boolean> {
    const { features } = await this.subject.observe(marks.map(this.inputsAt));
    return [...features].some(
      (outcome) => outcome.opposite && features.has(outcome.opposite) && this.isOpen(outcome),
    );
  }

  private async isLike(point: Point, at: number): Promise<boolean> {
    const other = await this.pointAt(at);
    return other !== undefined && turnsBetween(point, other).length === 0;
  }

  /** A side that is a fraction becomes a whole number, unless the limit is at that very fraction. `away` is 1 or -1. */
  private async rounded(side: Point, away: number): Promise<Point> {
    if (Number.isInteger(side.at) || !(await this.isLike(side, side.at - away * HAIR))) return side;
    const whole = away > 0 ? Math.ceil(side.at) : Math.floor(side.at);
    return (await this.isLike(side, whole)) ? (await this.pointAt(whole))! : side;
  }

  /** A result that turns for one value alone comes from an equality, as when a word is cut short. That is no limit. */
  private async isLasting(low: Point, high: Point): Promise<boolean> {
    const lastsBelow = low.at === 0 || (await this.isLike(low, low.at - 1));
    return lastsBelow && this.isLike(high, high.at + 1);
  }

  private async report(turns: readonly Feature[], low: Point, high: Point): Promise<void> {
    if (turns[0]!.kind === 'result' && !(await this.isLasting(low, high))) return;
    const sides: [Point, Point] = [await this.rounded(low, -1), await this.rounded(high, 1)];
    for (const outcome of turns) this.onLimit(outcome, sides);
  }

  /** Halves the distance until no whole number lies between. That finds a limit which the code computes. */
  private async narrow(low: Point, high: Point): Promise<void> {
    const turns = turnsBetween(low, high).filter(this.isOpen);
    if (turns.length === 0 || this.subject.isLate()) return;
    const middle = Math.max(Math.floor((low.at + high.at) / 2), Math.floor(low.at) + 1);
    if (middle >= high.at || middle <= low.at) {
      return this.report(turns, low, high);
    }
    const point = await this.pointAt(middle);
    if (!point) return;
    await this.narrow(low, point);
    await this.narrow(point, high);
  }

  async search(marks: readonly number[] = this.marks): Promise<void> {
    if (marks.length < 2 || this.subject.isLate()) return;
    if (marks.length === 2) {
      const low = await this.pointAt(marks[0]!);
      const high = await this.pointAt(marks[1]!);
      if (low && high) await this.narrow(low, high);
    } else if (await this.mayHaveLimit(marks)) {
      const half = Math.floor(marks.length / 2);
      await this.search(marks.slice(0, half + 1));
      await this.search(marks.slice(half));
    }
  }
}

export class LimitFinder {
  /** For each comparison, by one of its outcomes: its limit. The function's result has one for each place on each axis. */
  private readonly found = new Map<Feature, Map<string, Limit>>();

  /** `numbers` are those of the code, and their neighbours. */
  constructor(
    private readonly subject: Subject,
    private readonly fields: readonly Field[],
    private readonly numbers: readonly number[],
  ) {}

  private limitsOf(outcome: Feature): Map<string, Limit> {
    const limits = this.found.get(outcome) ?? this.found.get(outcome.opposite!);
    if (limits) return limits;
    this.found.set(outcome, new Map());
    return this.found.get(outcome)!;
  }

  private async searchAxis(inputs: Inputs, column: number, axis: Axis): Promise<void> {
    const path = `${column}${axis.path}`;
    // One limit with an effect holds a comparison in place. A result of true or false may come from any of several.
    const isOpen = (outcome: Feature): boolean =>
      outcome.kind === 'result' || !this.limitsOf(outcome).get('')?.hasEffect;
    const onLimit = (outcome: Feature, sides: [Point, Point]): void => {
      const hasEffect = !haveSameOutcome(...sides);
      const limits = this.limitsOf(outcome);
      const key = outcome.kind === 'result' ? `${path} ${sides[0].at}` : '';
      const isBetter = limits.has(key)
        ? hasEffect && !limits.get(key)!.hasEffect
        : hasEffect || !axis.needsEffect;
      if (isBetter) limits.set(key, { place: outcome.place, sides, hasEffect });
    };
    const marks = [...new Set([axis.at, ...axis.marks(this.numbers)])]
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const inputsAt = (at: number): Inputs => inputs.with(column, axis.move(at));
    await new AxisSearch(this.subject, inputsAt, marks, isOpen, onLimit).search();
  }

  /** Looks for limits around each of the rows, the first ones first. */
  async find(rows: readonly Example[]): Promise<Limit[]> {
    for (const { inputs } of rows) {
      for (const [column, value] of inputs.entries()) {
        const axes = this.fields[column]!.isClosed ? [] : axesOf(value);
        for (const axis of axes) await this.searchAxis(inputs, column, axis);
      }
    }
    return [...this.found.values()].flatMap((limits) => [...limits.values()]);
  }
}

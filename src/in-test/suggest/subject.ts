// What the search knows of the function under test. A test of the search gives it a fake one.

import { isEqual } from '../../cases/yields/equal';
import { showOutcome, type Outcome } from '../../cases/yields/errors';

/** The values of a row's inputs, in the order of their columns. */
export type Inputs = readonly unknown[];

/** Something that a call can be seen to do. There is one object for each, so they can be put in sets. */
export interface Feature {
  /**
   * `code` is a statement or a branch that was run, and `condition` a way in which a condition came out.
   * `result` is `true` or `false` as the result, and `bug` a throw of the engine's own.
   */
  readonly kind: 'code' | 'condition' | 'result' | 'bug';
  /** As `FILE:LINE`. */
  readonly place?: string;
  /** For a comparison such as `a < b`: its other outcome. */
  readonly opposite?: Feature;
}

export type Features = ReadonlySet<Feature>;

export interface Observation {
  /** All that any of the calls has done. */
  readonly features: Features;
  /** One for each call. One that hung, ended the process, or was not made has none. */
  readonly outcomes: readonly (Outcome | undefined)[];
}

/** The constants in the code that has run. */
export interface Constants {
  readonly words: readonly string[];
  readonly numbers: readonly number[];
}

export interface Subject {
  observe(batch: readonly Inputs[]): Promise<Observation>;
  constants(): Constants;
  /** Whether the present part of the search has used up its time. */
  isLate(): boolean;
}

/** One call, and what it has done. */
export interface Example {
  readonly inputs: Inputs;
  readonly features: Features;
  readonly outcome: Outcome;
}

export async function exampleOf(subject: Subject, inputs: Inputs): Promise<Example | undefined> {
  const { features, outcomes } = await subject.observe([inputs]);
  const [outcome] = outcomes;
  return outcome && { inputs, features, outcome };
}

export function haveSameOutcome({ outcome: one }: Example, { outcome: other }: Example): boolean {
  if (one.threw || other.threw) return showOutcome(one) === showOutcome(other);
  return isEqual(one.value, other.value);
}

export function featuresOf(examples: readonly Example[]): Set<Feature> {
  return new Set(examples.flatMap(({ features }) => [...features]));
}

/**
 * The first of the candidates whose features are wanted. Reading coverage is slow, so it is read for a
 * whole batch, and for the halves of a batch only if that has what is wanted.
 */
export async function findFirst(
  subject: Subject,
  candidates: readonly Inputs[],
  isWanted: (features: Features) => boolean,
): Promise<Example | undefined> {
  if (candidates.length === 0 || subject.isLate()) return undefined;
  if (candidates.length === 1) {
    const example = await exampleOf(subject, candidates[0]!);
    return example && isWanted(example.features) ? example : undefined;
  }
  const { features } = await subject.observe(candidates);
  if (!isWanted(features)) return undefined;
  const half = Math.ceil(candidates.length / 2);
  const inFirstHalf = await findFirst(subject, candidates.slice(0, half), isWanted);
  return inFirstHalf ?? findFirst(subject, candidates.slice(half), isWanted);
}

function toJson(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return `${value}n`;
  return value === undefined ? { isUndefined: true } : value;
}

/** A text that equal values share. */
export function keyOf(value: unknown): string {
  return JSON.stringify(value, toJson);
}

// What instrumented code calls. Each probe does what the original code did, unless its change is on.

import { isObject } from '../../../base/values';
import { operate, shortCircuits } from './operators';
import type { Change, Constant, Scope } from './parts';
import type { Trace } from './trace';

/** What probes need of the switchboard. */
interface Board {
  readonly active?: Change;
  readonly trace?: Trace;
  readonly constants: Constant[];
  step(): void;
}

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** The probes of one file. An `id` is that of a change or of a scope in that file. */
export class Probes {
  /** The value at which `stopsAt` has just stopped. */
  leftSide: unknown;

  constructor(
    private readonly board: Board,
    private readonly changes: readonly Change[],
    private readonly scopes: readonly Scope[],
  ) {}

  step(): void {
    this.board.step();
  }

  enter(id: number): void {
    this.board.trace?.scopes.add(this.scopes[id]!);
    this.board.step();
  }

  isActive(id: number): boolean {
    return this.board.active === this.changes[id];
  }

  /** For a change that makes a difference wherever it is reached. */
  isOn(id: number): boolean {
    this.board.trace?.touch(this.changes[id]!);
    return this.isActive(id);
  }

  private operatorOf(id: number, original: string): string {
    return this.isOn(id) ? this.changes[id]!.replacement! : original;
  }

  private noteGuard(value: unknown): void {
    if (value === null) this.board.trace?.typeTested.add(value);
  }

  condition(id: number, constant: boolean, value: unknown): unknown {
    if (Boolean(value) !== constant) this.board.trace?.touch(this.changes[id]!);
    return value;
  }

  /** The two changes are the opposite operator and the other limit. An equality has only the first. */
  compare(
    oppositeId: number,
    limitId: number,
    operator: string,
    left: unknown,
    right: unknown,
  ): unknown {
    const { trace } = this.board;
    trace?.compare(this.changes[oppositeId]!, left, right);
    // An object could notice that it is converted, so it is taken to be at the limit.
    const mayBeAtLimit = isObject(left) || isObject(right) || operate('==', left, right);
    const isLimitOn = limitId !== oppositeId && (mayBeAtLimit || !trace) && this.isOn(limitId);
    const other = isLimitOn ? this.changes[limitId]!.replacement! : operator;
    return operate(this.operatorOf(oppositeId, other), left, right);
  }

  calculate(id: number, operator: string, left: unknown, right: unknown): unknown {
    return operate(this.operatorOf(id, operator), left, right);
  }

  stopsAt(id: number, operator: string, left: unknown): boolean {
    this.noteGuard(left);
    this.leftSide = left;
    return shortCircuits(this.operatorOf(id, operator), left);
  }

  not(id: number, value: unknown): unknown {
    this.noteGuard(value);
    return this.isOn(id) ? value : !value;
  }

  negate(id: number, value: number): number {
    return this.isOn(id) ? -value : value;
  }

  number(id: number, value: number): number {
    return this.isOn(id) ? this.changes[id]!.movedTo! : value;
  }

  optional(id: number, value: unknown): unknown {
    this.noteGuard(value);
    if (value == null && this.isOn(id))
      throw new TypeError(`Cannot read properties of ${String(value)}`);
    return value;
  }

  /** The object on which the method `name` is called. */
  receiver(id: number, name: string, object: Methods): unknown {
    if (!this.isOn(id)) return object;
    const { replacement } = this.changes[id]!;
    return {
      [name]: (...args: unknown[]) => (replacement ? object[replacement]!(...args) : object),
    };
  }

  testType(value: unknown): unknown {
    this.board.trace?.typeTested.add(value);
    return value;
  }

  constant(
    id: number,
    read: () => unknown,
    write: (value: unknown) => void,
    compute: () => unknown,
  ): unknown {
    this.board.constants.push({ scope: this.scopes[id]!, read, write, compute });
    return compute();
  }
}

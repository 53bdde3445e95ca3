import type { BinaryOperator } from 'acorn';
import { TableError } from '../../base/errors';
import { MAX_VALUE_SIZE, TOO_BIG } from '../../base/limits';
import { isObject } from '../../base/values';
import { REPEAT } from './builtins';

/** All that one literal may build on the way to its value, so that it ends soon. */
const MAX_WORK = 4 * MAX_VALUE_SIZE;

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function bitsOf(value: bigint): number {
  const hex = magnitude(value).toString(16);
  return (hex.length - 1) * 4 + parseInt(hex[0]!, 16).toString(2).length;
}

/** The fewest bits that the result of a bigint operation can have. */
function bitsOfResult(operator: BinaryOperator, a: bigint, b: bigint): number {
  if (a === 0n) return 0;
  if (operator === '<<') return bitsOf(a) + Number(b);
  if (operator === '>>') return bitsOf(a) - Number(b);
  if (operator !== '**' || magnitude(a) === 1n) return 0;
  const log = Math.log2(Number(magnitude(a)));
  return (Number.isFinite(log) ? log : bitsOf(a) - 1) * Number(b);
}

/** Measures what one literal builds, and stops it at the limit, where possible beforehand. */
export class SizeMeter {
  private readonly sizes = new Map<unknown, number>();
  private work = 0;

  /** Characters, bits, or elements at all depths. An object from `scope` counts as one. */
  sizeOf(value: unknown): number {
    if (typeof value === 'string') return value.length || 1;
    return typeof value === 'bigint' ? bitsOf(value) : (this.sizes.get(value) ?? 1);
  }

  check(size: number): number {
    if (size > MAX_VALUE_SIZE) throw new TableError(TOO_BIG);
    return size;
  }

  /** Counts work that takes time in proportion to `size`. */
  spend(size: number): void {
    if (size > 0) this.work += this.check(size);
    if (this.work > MAX_WORK) throw new TableError(TOO_BIG);
  }

  record<T>(value: T, size: number): T {
    if (typeof value === 'object') this.sizes.set(value, this.check(size) || 1);
    else this.check(this.sizeOf(value));
    return value;
  }

  beforeOperator(operator: BinaryOperator, a: unknown, b: unknown): void {
    const bigints = typeof a === 'bigint' && typeof b === 'bigint';
    if (bigints) this.spend(bitsOfResult(operator, a, b));
    // Joining strings is the one operation that does not read its operands.
    if (operator !== '+' || typeof a !== 'string' || typeof b !== 'string') {
      this.spend(Math.min(Math.max(this.sizeOf(a), this.sizeOf(b)) - 1, MAX_VALUE_SIZE));
    }
  }

  /** The size of what a built-in is about to make. */
  beforeCall(callee: unknown, self: unknown, args: readonly unknown[]): number {
    const [first] = args;
    let size = args.reduce<number>((sum, arg) => sum + this.sizeOf(arg), 0);
    if (callee === REPEAT) size = String(self).length * Math.trunc(Number(first));
    if (callee === Uint8Array) size = Number(isObject(first) ? (first as []).length : first);
    this.spend(size);
    return size;
  }
}

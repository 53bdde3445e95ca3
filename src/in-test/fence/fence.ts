// The fence keeps made-up values inside the process: code that runs behind it cannot change a file,
// start a process, send a signal or use the network. It is against accidents, and is no sandbox.
//
// It is built before the library and the user's code load, so the library finds it under a global.

/** A call that the fence has refused. */
export interface Effect {
  /** Such as `fs.rmSync`. */
  readonly call: string;
  readonly stack?: string;
}

export type EffectListener = (effect: Effect) => void;

export interface Fence {
  /** Does `work` behind the fence, with all that it starts. `onEffect` is told of each refusal. */
  inside<Result>(onEffect: EffectListener, work: () => Result): Result;
  /** Does `work` as a plain run would, with all that it starts. */
  outside<Result>(work: () => Result): Result;
  /** The path of a native addon that the process has loaded, or the name of a like module of Node's. */
  findNativeCode(): string | undefined;
  /** The CommonJS files that loaded before the fence was built. They may hold unguarded functions. */
  readonly earlierFiles: readonly string[];
}

export const FENCE = Symbol.for('specify-each.fence');

export function findFence(): Fence | undefined {
  return Reflect.get(globalThis, FENCE) as Fence | undefined;
}

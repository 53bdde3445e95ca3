// What the instrumenter has learnt of a file. It travels as JSON inside the instrumented code, since an
// ES module may be instrumented in another thread.

/** The key under which the global object has the switchboard. */
export const SWITCHBOARD = 'specify-each.switchboard';

/** One small change to the code. Its id is its position in the file's list. */
export interface ChangeInfo {
  /** The absolute path of the source, and the line there. */
  readonly path: string;
  readonly line: number;
  /** The id of the function or the constant that it is in. */
  readonly scope: number;
  /** Such as `<= → <`. A number has none, since its step depends on the table. */
  readonly text?: string;
  /** `limit` moves a boundary by one step, and `coarse` drops a whole condition or block. */
  readonly size?: 'limit' | 'coarse';
  /** The operator or the method that takes the place of the original. */
  readonly replacement?: string;
  readonly number?: { readonly value: number; readonly direction: 1 | -1 };
}

/** A function, or a constant at the top of a module. */
export interface ScopeInfo {
  /** For a constant: the name by which code reads it. That of a property starts with a dot. */
  readonly constant?: string;
  readonly isExported?: boolean;
  /** The variables and the properties that it reads, in the same form. */
  readonly names: string[];
  /** What it has that may be worth trying as an input. */
  readonly words: string[];
  readonly numbers: number[];
  readonly regexes: string[];
  readonly keys: string[];
}

/** A `flag` is tested for its truth, and may be of any kind. */
export type ValueKind =
  'flag' | 'string' | 'number' | 'boolean' | 'array' | 'object' | 'date' | 'function';

export interface FileInfo {
  readonly path: string;
  readonly changes: readonly ChangeInfo[];
  readonly scopes: readonly ScopeInfo[];
  /** The kind of value that the code expects under a name. */
  readonly kinds: readonly (readonly [name: string, kind: ValueKind])[];
}

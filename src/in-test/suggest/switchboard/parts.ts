// The changes, the scopes and the constants of the files that have loaded.

import type { ChangeInfo, FileInfo, ScopeInfo } from '../instrument/file-info';

export interface Change extends ChangeInfo {
  /** Its position among the changes of all files. */
  readonly order: number;
  /** What a number becomes. The search sets it. */
  movedTo?: number;
}

export interface Scope extends ScopeInfo {
  readonly file: FileInfo;
  readonly changes: Change[];
}

export interface Constant {
  readonly scope: Scope;
  readonly read: () => unknown;
  readonly write: (value: unknown) => void;
  readonly compute: () => unknown;
}

// What `specify-each suggest` and the tests tell each other.

import type { Spelling } from '../cells/spell';
import type { TableLocator } from '../protocol/locator';
import type { EndRecord, RefusalRecord, StartRecord, TargetRecord } from '../protocol/records';

export interface SettingsRecord {
  readonly type: 'settings';
  /** The absolute paths of `--in`. */
  readonly within: readonly string[];
  readonly seconds: number;
}

export interface SuggestedRow {
  /** The inputs as the report shows them. */
  readonly inputs: readonly string[];
  readonly gives: string;
  /** The changes that it catches. The first is one that no other row does. A likely bug has none. */
  readonly catches: readonly string[];
  /** The ways to write each cell of the table's row. An input that no cell can hold has none. */
  readonly cells: readonly (readonly Spelling[])[];
}

/** What has been found so far. Each takes the place of the one before. */
export interface FindingsRecord {
  readonly type: 'findings';
  readonly place: string;
  readonly locator: TableLocator;
  readonly state: 'running' | 'out of time' | 'finished';
  /** The names of the inputs. */
  readonly names: readonly string[];
  readonly rows: readonly SuggestedRow[];
  /** Whether more rows were found than are shown. */
  readonly isCut: boolean;
  /** The files of shared helpers, for which rows were found and are not shown. */
  readonly helpers: readonly string[];
  readonly changes: number;
  readonly caughtByTable: number;
  readonly caughtWithRows: number;
  readonly notCaught: readonly string[];
  readonly incidents: readonly { readonly kind: string; readonly call: string }[];
  readonly hasUnstableResults: boolean;
  /** The files whose code could not be changed, each with the reason. */
  readonly unread: readonly { readonly file: string; readonly why: string }[];
}

/** The call that is running, in case the process does not outlive it. */
export interface CallRecord {
  readonly type: 'call';
  readonly call: string;
  readonly change?: string;
  readonly calls: number;
}

export type SuggestRecord =
  | TargetRecord
  | SettingsRecord
  | StartRecord
  | EndRecord
  | FindingsRecord
  | CallRecord
  | RefusalRecord;

// Knows every change in the files that have loaded, and which one is switched on.

import {
  SWITCHBOARD,
  type ChangeInfo,
  type FileInfo,
  type ScopeInfo,
} from '../instrument/file-info';
import { Probes } from './probes';
import type { Trace } from './trace';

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

export interface UnreadFile {
  readonly path: string;
  readonly whyUnread: string;
}

/** Ends a call that has made too many steps. Code may catch it, but each further step throws it again. */
const TOO_MANY_STEPS = new Error('specify-each has ended this call, which seems to go on for ever');

export class Switchboard {
  readonly files: FileInfo[] = [];
  readonly unread: UnreadFile[] = [];
  /** In the order in which they were computed. */
  readonly constants: Constant[] = [];
  active?: Change;
  trace?: Trace;
  /** A step is a call of a function, or a turn of a loop. */
  steps = 0;
  maxSteps = Infinity;
  private changeCount = 0;

  /** Each instrumented file calls this once, with its `FileInfo`. */
  register(json: string): Probes {
    const file = JSON.parse(json) as FileInfo;
    const changes = file.changes.map((info, at) => ({ ...info, order: this.changeCount + at }));
    const scopes = file.scopes.map((info): Scope => ({ ...info, file, changes: [] }));
    for (const change of changes) scopes[change.scope]!.changes.push(change);
    this.changeCount += changes.length;
    this.files.push(file);
    return new Probes(this, changes, scopes);
  }

  step(): void {
    this.steps++;
    if (this.steps > this.maxSteps) throw TOO_MANY_STEPS;
  }
}

export function findSwitchboard(): Switchboard | undefined {
  return Reflect.get(globalThis, Symbol.for(SWITCHBOARD)) as Switchboard | undefined;
}

export function installSwitchboard(): void {
  Reflect.set(globalThis, Symbol.for(SWITCHBOARD), findSwitchboard() ?? new Switchboard());
}

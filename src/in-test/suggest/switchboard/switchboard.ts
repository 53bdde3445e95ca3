// Knows every change in the files that have loaded, and which one is switched on.

import { SWITCHBOARD, type FileInfo } from '../instrument/file-info';
import type { Change, Constant, Scope } from './parts';
import { Probes } from './probes';
import type { Trace } from './trace';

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

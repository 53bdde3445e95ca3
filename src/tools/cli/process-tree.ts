// Ends a runner, with all that it and its tests have started.

import { spawnSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { listParents } from '../../in-test/protocol/processes';

/** Outside Windows, a runner is started as the leader of a process group. */
export const HAS_GROUPS = process.platform !== 'win32';

/** So many milliseconds are left for clean-up after a signal to stop. */
const GRACE = 2000;
const POLL_INTERVAL = 20;

/** Tells whether the process is still there. A negative id stands for a group. */
function send(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, signal);
  } catch {
    return false;
  }
}

/** A process and all below it. Unlike its group, this has those that were started as `detached`. */
function treeOf(pid: number): number[] {
  const parents = listParents();
  const tree = new Set([pid]);
  // The loop also visits what it adds.
  for (const member of tree)
    for (const [child, parent] of parents) if (parent === member) tree.add(child);
  return [...tree];
}

/** A busy loop heeds nothing milder. */
export function killTree(pid: number): void {
  if (HAS_GROUPS) for (const member of treeOf(pid)) send(member, 'SIGKILL');
  else spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
}

/** Kills what is left after a runner has ended. On Windows, Node has done so as it ended. */
export function killGroup(leader: number): void {
  if (HAS_GROUPS) send(-leader, 'SIGKILL');
}

/** Passes a signal on to a runner's group, and kills all that has not ended after a short while. */
export async function stopTree(leader: number, signal: NodeJS.Signals): Promise<void> {
  if (!HAS_GROUPS) return killTree(leader);
  // A process whose parent has ended can no longer be traced, so the tree is taken first.
  const tree = treeOf(leader);
  send(-leader, signal);
  for (let waited = 0; waited < GRACE && send(-leader, 0); waited += POLL_INTERVAL)
    await setTimeout(POLL_INTERVAL);
  for (const member of tree) send(member, 'SIGKILL');
  killGroup(leader);
}

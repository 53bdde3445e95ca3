// Keeps the snapshots of marked rows in Jest and Vitest. Both would rewrite them under `-u`, and
// delete those that come after the failure. Neither has a public way to prevent that, so this
// uses their snapshot state, which has the same shape in both.

import { quote } from '../base/text/printable';

interface SnapshotState {
  _updateSnapshot: string;
  _uncheckedKeys: Set<string>;
  /** Jest counts with a number, and Vitest with a map. */
  unmatched: unknown;
  match(options: { testName: string }): { pass: boolean };
  markSnapshotsAsCheckedForTest(testName: string): void;
}

const keptNames = new WeakMap<SnapshotState, Set<string>>();

function compareOnly(state: SnapshotState, names: ReadonlySet<string>): void {
  const match = state.match.bind(state);
  state.match = (options) => {
    const { testName } = options;
    // A snapshot's hint follows the name, after ": " in Jest and " > " in Vitest.
    const hints = Array.from(testName.matchAll(/: | > |$/g), ({ index }) => index);
    if (!hints.some((end) => names.has(testName.slice(0, end)))) return match(options);
    const { _updateSnapshot: mode, unmatched } = state;
    state._updateSnapshot = 'none';
    try {
      const result = match(options);
      // Before version 30, Jest only notes a mismatch, which `test.failing` then does not see.
      if (!result.pass) throw new Error(`the snapshot of ${quote(testName)} does not match`);
      return result;
    } finally {
      state._updateSnapshot = mode;
      if (typeof unmatched === 'number') state.unmatched = unmatched;
    }
  };
}

/** From now on, the test of this full name is compared with its snapshots, and changes none. */
export function keepSnapshots(snapshotState: unknown, testName: string): void {
  const state = snapshotState as SnapshotState | undefined;
  if (!state?.markSnapshotsAsCheckedForTest) return;
  if (!keptNames.has(state)) {
    keptNames.set(state, new Set());
    compareOnly(state, keptNames.get(state)!);
  }
  keptNames.get(state)!.add(testName);
  state.markSnapshotsAsCheckedForTest(testName);
  // Before version 30, Jest leaves out those that have a hint.
  for (const key of state._uncheckedKeys)
    if (key.startsWith(`${testName}: `)) state._uncheckedKeys.delete(key);
}

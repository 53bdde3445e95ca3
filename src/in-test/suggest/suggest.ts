// The one test that runs under `specify-each suggest`.

import { writeRecord } from '../../base/records';
import { SECOND } from '../../base/time';
import type { Plan } from '../../cases/plan';
import { describeNativeCode } from '../fence/describe';
import { interceptUncaught } from '../fence/uncaught';
import { givenIn } from '../protocol/given';
import type { SettingsRecord, SuggestRecord } from './records';
import { findSwitchboard } from './switchboard/switchboard';
import { TableSearch } from './table-search';

const NOT_INSTRUMENTED =
  'the code was not prepared for changes. The command must pass NODE_OPTIONS on to Mocha.';
const INSTRUMENTED_BY_OTHERS =
  'a tool such as nyc has instrumented the code, which hides its lines and constants. Name Mocha itself after --.';
const NO_INPUT = 'this table has no input to change.';
/** The command ends a search that has not stopped by itself so long after its time. */
const GRACE = 10 * SECOND;

async function searchOrSayWhyNot(
  plan: Plan,
  context: object,
  settings: SettingsRecord,
  folder: string,
): Promise<string | undefined> {
  const board = findSwitchboard();
  if (!board) return NOT_INSTRUMENTED;
  if ('__coverage__' in globalThis) return INSTRUMENTED_BY_OTHERS;
  if (plan.inputs.length === 0) return NO_INPUT;
  const nativeCode = plan.call.options.allowEffects ? undefined : describeNativeCode();
  if (nativeCode) return `${nativeCode}. If that is harmless, pass { allowEffects: true }.`;
  interceptUncaught(() => true);
  return new TableSearch(plan, context, board, settings, folder).run();
}

/** `context` is the test's `this`. */
export async function suggestRows(plan: Plan, context: object, folder: string): Promise<void> {
  const record = (one: SuggestRecord): void => writeRecord(folder, one);
  const settings = givenIn<SuggestRecord>(folder).records.find((one) => one.type === 'settings')!;
  record({
    type: 'start',
    step: 'search',
    pid: process.pid,
    limit: settings.seconds * SECOND + GRACE,
  });
  const why = await searchOrSayWhyNot(plan, context, settings, folder);
  if (why) record({ type: 'refusal', why });
  record({ type: 'end', step: 'search' });
}

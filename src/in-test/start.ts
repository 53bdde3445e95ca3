// Where a table goes while `update`, `audit` or `suggest` runs the tests. A plain run loads nothing
// of this folder but the names of the variables.

import { lazyModule } from '../base/lazy';
import { writeRecord } from '../base/records';
import type { Plan } from '../cases/plan';
import { MOCHA } from '../runners/list';
import type { Runner } from '../runners/runner';
import type * as Audit from './audit/start';
import { whyNoFence } from './fence/describe';
import { findCommandRun } from './protocol/command-run';
import type { DeclarePlan } from './protocol/declare';
import { onlyForMocha, type RefusalRecord } from './protocol/records';
import type * as Suggest from './suggest/start';
import { declareForUpdate } from './update/recorder';

const audit = lazyModule(() => {
  return require('./audit/start') as typeof Audit;
});
const suggest = lazyModule(() => {
  return require('./suggest/start') as typeof Suggest;
});

export function declareForCommand(plan: Plan, declare: DeclarePlan, runner: Runner): void {
  const run = findCommandRun(!runner.onlyListsTests);
  if (!run) return declare(plan);
  const { mode, folder } = run;
  if (mode !== 'audit' && mode !== 'suggest')
    return declareForUpdate(plan, declare, { mode, folder });
  const why = runner.name === MOCHA.name ? whyNoFence() : onlyForMocha(mode, runner.name);
  if (why) {
    writeRecord(folder, { type: 'refusal', why } satisfies RefusalRecord);
    return declare(plan);
  }
  if (mode === 'audit') audit().declareForAudit(plan, declare, folder);
  else suggest().declareForSuggest(plan, declare, folder);
}

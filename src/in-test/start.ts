// Where a table goes under `audit` and `suggest`. A plain run loads nothing of this folder.

import { readRecords } from '../base/records';
import { withoutStubs } from '../base/system';
import type { Plan } from '../cases/plan';
import { isTarget } from './protocol/places';
import type { AuditRecord, TargetRecord, TrialRun } from './audit/records';
import type { DeclarePlan } from '../runners/runner';
import { auditTable } from './audit/audit';
import { isDeclaringTrial } from './audit/late-suites';
import { declareSearch, keepOnlySearch } from './suggest/start';

const recordsByFolder = new Map<string, AuditRecord[]>();

/** What the command has put in the folder: its target, and what earlier runs have found. */
function recordsBefore({ folder }: TrialRun): AuditRecord[] {
  if (!recordsByFolder.has(folder))
    recordsByFolder.set(
      folder,
      withoutStubs(() => readRecords<AuditRecord>(folder)),
    );
  return recordsByFolder.get(folder)!;
}

export function startTrials(plan: Plan, declare: DeclarePlan, run: TrialRun): void {
  const records = recordsBefore(run);
  const target = records.find((record): record is TargetRecord => record.type === 'target');
  // A table inside a group is declared again in each trial of that group.
  const isChosen = target !== undefined && !isDeclaringTrial() && isTarget(plan, target);
  if (run.mode === 'suggest') keepOnlySearch();
  if (isChosen && run.mode === 'audit') return auditTable(plan, declare, run, records);
  if (isChosen) declareSearch(plan, run);
  // The target may be inside a group, so under `suggest` too every table is declared.
  declare(plan, {});
}

// Which rows run under the runners other than Mocha, by their marks and by SPECIFY_ROW. Such a runner
// can only be told `skip` or `only`, as each test is declared.

import { exists } from '../base/paths';
import type { Batch, Declared } from '../cases/case';
import type { RunnerFacts } from './list';
import { findSelection, isUnderRun, type Selection } from './selection';

export type RowMode = 'skip' | 'only' | undefined;

export interface RowChoice {
  readonly mode: RowMode;
  /** For a row that SPECIFY_ROW names, the function to call when it starts. */
  readonly onStart?: () => void;
}

type DeclareTest = (title: string, mode: RowMode, run: () => void) => void;

function choiceByMarks({ marks }: Declared): RowChoice {
  if (marks.skip) return { mode: 'skip' };
  return { mode: marks.only ? 'only' : undefined };
}

export class RowChooser {
  /** These runners load each spec file apart, so each file has its own selection. */
  private readonly selections = new Map<string | undefined, Selection | undefined>();
  private isInChosenGroup = false;

  constructor(
    private readonly facts: RunnerFacts,
    private readonly declareTest: DeclareTest,
  ) {}

  private get focus(): RowMode {
    return this.facts.canFocus ? 'only' : undefined;
  }

  /** A later table may still have the row that is sought, so a test checks for it at the end. */
  private checkLater(selection: Selection, isInFile: boolean): void {
    if (selection.isChecked || selection.sought === undefined) return;
    if (!isInFile && exists(selection.file)) return;
    selection.isChecked = true;
    this.declareTest('SPECIFY_ROW', this.focus, () => selection.checkFound());
  }

  /** Gives a function that says how each row of a table is to be declared. */
  choose(batch: Batch, specFile: string | undefined): (item: Declared) => RowChoice {
    if (!this.selections.has(specFile)) this.selections.set(specFile, findSelection());
    const selection = this.selections.get(specFile);
    if (!selection) return choiceByMarks;
    const chosen = selection.choose(batch);
    this.checkLater(selection, chosen !== undefined);
    // The row that is sought may be in a table inside a group, so a group must still be filled. Then
    // `only`, or the name filter of `run`, keeps the group's other tests from running.
    const canFilter = this.facts.canFocus ?? isUnderRun();
    const mayHoldRow = 'fill' in batch && selection.sought !== undefined && canFilter;
    return (item) => {
      const onStart = chosen?.get(item);
      if (item.marks.skip) return { mode: 'skip', onStart };
      if (onStart || this.isInChosenGroup) return { mode: this.focus, onStart };
      return { mode: mayHoldRow ? undefined : 'skip' };
    };
  }

  /** Every row of a table that `fill` declares counts as chosen. */
  inChosenGroup(fill: () => void): void {
    const wasInside = this.isInChosenGroup;
    this.isInChosenGroup = true;
    fill();
    this.isInChosenGroup = wasInside;
  }
}

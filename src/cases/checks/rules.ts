import { misspeltKey, parameterOutOfOrder, unusedInput } from './callback';
import { dataAsHeader, foreignTypes, parametersAsData, repeatedHeader } from './header';
import { keywordNotTaken } from './results';
import { misspeltMarks, rowsNeverRun, strayMark, strayYamlMarks, unsplitCells } from './rows';
import type { WarningRule } from './rule';

/** In the order in which their warnings are printed. */
export const WARNING_RULES: readonly WarningRule[] = [
  unsplitCells,
  unusedInput,
  parameterOutOfOrder,
  foreignTypes,
  misspeltMarks,
  keywordNotTaken,
  misspeltKey,
  dataAsHeader,
  repeatedHeader,
  parametersAsData,
  strayMark,
  strayYamlMarks,
  rowsNeverRun,
];

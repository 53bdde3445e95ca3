// Adds items to the rows of a YAML file, in the style of the last one.

import { DataFile } from '../../files/data-file';
import type { DocumentTable } from '../../files/formats/documents';
import { cellText } from '../../table/point';
import { insertLines } from './append';
import { offsetsInFile, SlotFinder } from './yaml-slot';
import { toKey } from './yaml-text';

const UNFILLED = "'?'";
/** The bracket or the comma before an item of a flow list, and then spaces and comments. */
const FLOW_BEFORE = /[[,](?:\s|#.*\n)*$/;
/** What stands before an item of a block list: its dash, perhaps on the line above, and an anchor. */
const DASH_BEFORE = /^( *)- *(?:&\S+ *)?(?:#.*)?(?:\n *)?$(?![^])/m;
/** Only so much of the text before an item is searched for its dash. */
const LOOK_BACK = 500;

/** Each cell of a new item, with its key if it has one. */
function entriesOf({ header, width }: DocumentTable): string[] {
  if (header?.form !== 'keys') return Array<string>(width).fill(UNFILLED);
  return header.cells.map((cell) => `${toKey(cellText(cell))}: ${UNFILLED}`);
}

export function appendItems(text: string, table: DocumentTable, count: number): string {
  const file = new DataFile(text, { kind: 'file' });
  const offsetInFile = offsetsInFile(text, file);
  const last = table.nodes.at(-1)!;
  const entries = entriesOf(table);
  const hasKeys = table.header?.form === 'keys';
  const inFlow = hasKeys ? `{ ${entries.join(', ')} }` : `[${entries.join(', ')}]`;
  const inBlock = hasKeys ? entries : entries.map((entry) => `- ${entry}`);
  const lines = last.isFlow ? [inFlow] : inBlock;

  const before = file.text.slice(Math.max(last.start - LOOK_BACK, 0), last.start);
  const dash = DASH_BEFORE.exec(before);
  const isInFlowList = !dash && last.isFlow && FLOW_BEFORE.test(before);
  if (isInFlowList) {
    const end = offsetInFile(last.end);
    return text.slice(0, end) + `, ${inFlow}`.repeat(count) + text.slice(end);
  }
  const end = offsetInFile(new SlotFinder(file).endOfValue(last));
  if (!dash) return insertLines(text, end, ['---', ...lines], count);
  const item = lines.map((line, at) => `${dash[1]}${at === 0 ? '- ' : '  '}${line}`);
  const isSetApart = before.slice(0, dash.index).endsWith('\n\n');
  return insertLines(text, end, isSetApart ? ['', ...item] : item, count);
}

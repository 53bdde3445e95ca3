// Changes the parts of a YAML value that differ. The others stay, and so do the comments between them.

import type { Edit } from '../../base/text/edits';
import type { Range } from '../../base/text/positions';
import type { Node } from '../../files/formats/node';
import { editList, insertionsOf, type NewEntry } from '../../in-test/cells/list-edits';
import type { DataPart, DataRevision } from '../../in-test/update/records';
import type { Slot, SlotFinder } from './yaml-slot';
import { readYamlValue, textsFor, toKey } from './yaml-text';

/** Thrown where a part cannot be edited. */
class NoEdit extends Error {}

function textFor({ yaml }: DataRevision, slot: Slot): string {
  const [text] = textsFor(readYamlValue(yaml), slot);
  if (text === undefined || slot.hasInnerComment) throw new NoEdit();
  return text;
}

class YamlPatcher {
  readonly edits: Edit[] = [];

  constructor(
    private readonly text: string,
    private readonly slots: SlotFinder,
  ) {}

  /** An entry with its key or its dash. */
  private rangeOf(holder: Node, key: string): Range {
    const isBareItem = holder.isFlow && !holder.keys;
    const { start } = isBareItem ? holder.parts!.get(key)! : this.slots.openerOf(holder, key);
    return { start, end: this.slots.slotOf(holder, key).end };
  }

  private newEntry(node: Node, { key, change }: DataPart, model?: Slot): string {
    const place = { start: 0, end: 0, indent: 0, following: '\n', ...model };
    const isBareItem = node.isFlow && key === undefined;
    const slot = {
      ...place,
      isFlow: !!node.isFlow,
      gap: isBareItem ? '' : ' ',
      lineEnd: '',
      quote: undefined,
      hasInnerComment: false,
    };
    const dash = isBareItem ? '' : '-';
    return (
      (key === undefined ? dash : `${toKey(key)}:`) +
      textFor(change, { ...slot, following: slot.following || '\n' })
    );
  }

  private editFlow(node: Node, entries: readonly Range[], wanted: readonly NewEntry[]): void {
    const inside = { start: node.start + 1, end: node.end - 1 };
    const padding = Array.isArray(node.value) ? '' : ' ';
    this.edits.push(
      ...editList({ source: this.text, inside, entries, usualSeparator: ', ', padding }, wanted),
    );
  }

  private editBlock(entries: readonly Range[], wanted: readonly NewEntry[], indent: number): void {
    const newLine = `\n${' '.repeat(indent)}`;
    const firstKept = wanted.find((entry) => typeof entry === 'number')!;
    this.edits.push(...insertionsOf(entries, wanted, newLine));
    entries.forEach(({ start, end }, position) => {
      if (wanted.includes(position)) return;
      // The first entry may share its line with a dash, so those at the start give way to the next line.
      const nextText = end + this.text.slice(end).search(/\S/);
      const range =
        position < firstKept ? { start, end: nextText } : { start: start - newLine.length, end };
      this.edits.push({ ...range, text: '' });
    });
  }

  private editParts(node: Node, parts: readonly DataPart[]): void {
    const keys = [...node.parts!.keys()];
    const model = keys.length > 0 ? this.slots.slotOf(node, keys.at(-1)!) : undefined;
    const wanted = parts.map((part): NewEntry => {
      if (part.oldKey === undefined) return this.newEntry(node, part, model);
      this.edit(node, part.oldKey, part.change);
      return keys.indexOf(part.oldKey);
    });
    // An object lists keys that are numbers first, so the file's own order is restored.
    const kept = wanted.filter((entry) => typeof entry === 'number').sort((a, b) => a - b);
    const ordered = wanted.map((entry) => (typeof entry === 'number' ? kept.shift()! : entry));
    const entries = keys.map((key) => this.rangeOf(node, key));
    if (node.isFlow) this.editFlow(node, entries, ordered);
    else this.editBlock(entries, ordered, model!.indent);
  }

  edit(holder: Node, key: string, change: DataRevision): void {
    if (change.isKept) return;
    const node = holder.parts!.get(key)!;
    const keepsAPart = change.parts?.some(({ oldKey }) => oldKey !== undefined);
    if (change.parts && node.parts && (keepsAPart || node.parts.size === 0))
      return this.editParts(node, change.parts);
    const slot = this.slots.slotOf(holder, key);
    this.edits.push({ start: slot.start, end: slot.end, text: textFor(change, slot) });
  }
}

/** The edits of `text` for the value under `key`. It gives none if a part cannot be edited. */
export function editsOfYaml(
  text: string,
  slots: SlotFinder,
  holder: Node,
  key: string,
  change: DataRevision,
): Edit[] | undefined {
  const patcher = new YamlPatcher(text, slots);
  try {
    patcher.edit(holder, key, change);
    return patcher.edits;
  } catch (error) {
    if (error instanceof NoEdit) return undefined;
    throw error;
  }
}

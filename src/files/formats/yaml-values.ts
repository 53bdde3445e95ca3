// From js-yaml's events to values. Its own `load` keeps no lines or spellings.

import type * as Yaml from 'js-yaml';
import type { Problem, TableError } from '../../base/errors';
import { MAX_NESTING, MAX_VALUE_SIZE, TOO_BIG, TOO_DEEP } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import { setKey } from '../../table/copy';
import type { Item } from '../../table/items';
import type { DataFile } from '../data-file';
import { duplicateKey, isRounded, syntaxProblem, TOO_BIG_A_NUMBER } from './documents';
import { readEvents, yaml } from './yaml-events';
import { CORE, readPlain, readTagged } from './yaml-scalars';

const [SEQUENCE, SCALAR, ALIAS, POP] = [2, 4, 5, 6] as const;
const [PLAIN, FLOW, BLOCK_TEXT] = [1, 2, 4];

/** A value and its place, with its size and depth once aliases are written out. */
interface Node {
  readonly value: unknown;
  readonly start: number;
  readonly size: number;
  readonly depth: number;
  readonly spellings?: Item['spellings'];
  /** How a number or a boolean was written. */
  readonly spelling?: string;
}

type Collection = Yaml.SequenceEvent | Yaml.MappingEvent;

export interface Documents {
  /** Empty documents do not count. */
  readonly documents: Item[];
  /** The items of each list that rows may come from. */
  readonly lists: ReadonlyMap<unknown, Item[]>;
}

function unsupported(what: string): Problem {
  const remedy = 'Write it as plain text, lists and mappings.';
  return { code: 'UNSUPPORTED', problem: `a table cannot use ${what}`, remedy };
}

/** Converts nodes in order, so that each alias finds the anchor before it. */
class Converter implements Documents {
  readonly documents: Item[] = [];
  readonly lists = new Map<unknown, Item[]>();
  private readonly anchors = new Map<string, Node | undefined>();
  private handles = new Map<string, string>();
  /** How deep the rows of this document are, as far as is known before the test asks. */
  private rowLevel = 0;
  /** Under a `<<`, a list may come to stand at any level above. */
  private merging = 0;
  private next = 0;
  /** Where the last node ended. */
  private end = 0;

  constructor(
    private readonly file: DataFile,
    private readonly events: Yaml.Event[],
    path: readonly string[] | undefined,
  ) {
    while (this.next < events.length) {
      const { directives } = events[this.next++] as Yaml.DocumentEvent;
      const tags = directives.flatMap((it) => (it.kind === 'tag' ? [[it.handle, it.prefix]] : []));
      this.handles = new Map([['!!', CORE], ...tags] as [string, string][]);
      this.anchors.clear();
      const event = events[this.next] as Collection | Yaml.ScalarEvent;
      this.rowLevel = path?.length ? path.length + 1 : Number(event.type === SEQUENCE);
      const node = this.convert(0);
      if (event.type !== SCALAR || event.valueStart !== -1) this.documents.push(this.toItem(node));
      this.next++;
    }
  }

  private toItem({ value, start, spelling, spellings }: Node): Item {
    const { line, text } = this.file.excerpt(start, this.end);
    return { line, text, value, spellings: spelling ? new Map([['', spelling]]) : spellings };
  }

  private error(problem: Problem, start: number): TableError {
    return this.file.error(problem, start, this.end - start);
  }

  /** The next `sign` that is not in a comment. */
  private find(sign: string): number {
    const next = new RegExp(`#.*|(${sign})|$(?![^])`, 'g');
    next.lastIndex = this.end;
    for (;;) {
      const match = next.exec(this.file.text)!;
      if (!match[0].startsWith('#')) return match.index;
    }
  }

  private convert(level: number): Node {
    const event = this.events[this.next++] as Collection | Yaml.ScalarEvent | Yaml.AliasEvent;
    const anchor =
      event.anchorStart < 0 ? '' : this.file.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === ALIAS) return this.alias(anchor, event);
    if (anchor) this.anchors.set(anchor, undefined);
    const node =
      event.type === SCALAR ? this.scalar(event) : this.collection(event, level, anchor !== '');
    if (anchor) this.anchors.set(anchor, node);
    return node;
  }

  private alias(name: string, { anchorStart, anchorEnd }: Yaml.AliasEvent): Node {
    const [node, start] = [this.anchors.get(name), anchorStart - 1];
    this.end = anchorEnd;
    if (node) return { ...node, start };
    if (this.anchors.has(name))
      throw this.error(unsupported('an alias inside its own anchor'), start);
    const problem = syntaxProblem('YAML', `no anchor ${quote(name)} stands above this alias`);
    throw this.error({ ...problem, remedy: 'Put text that starts with * in quotes.' }, start);
  }

  private tagOf({ tagStart, tagEnd }: Collection | Yaml.ScalarEvent): string {
    const written = this.file.text.slice(tagStart, tagEnd);
    if (written.startsWith('!<')) return written.slice(2, -1);
    return written.replace(/^!(?:[\w-]*!)?(?=.)/, (handle) => this.handles.get(handle) ?? handle);
  }

  private tagError({ tagStart, tagEnd }: Collection | Yaml.ScalarEvent): TableError {
    const problem = unsupported(`the tag ${this.file.text.slice(tagStart, tagEnd)} here`);
    const remedy = 'Remove the tag, or put text that starts with ! in quotes.';
    return this.file.error({ ...problem, remedy }, tagStart, tagEnd - tagStart);
  }

  private scalar(event: Yaml.ScalarEvent): Node {
    const { style, valueStart, valueEnd, tagStart } = event;
    const quotes = Number(style > PLAIN && style < BLOCK_TEXT);
    const start =
      valueStart < 0 ? this.end : style < BLOCK_TEXT ? valueStart - quotes : this.find('[|>]');
    this.end = Math.max(start, valueEnd + quotes, event.tagEnd, event.anchorEnd);
    const text = yaml().getScalarValue(this.file.text, event);
    const value =
      tagStart >= 0
        ? readTagged(text, this.tagOf(event))
        : style === PLAIN
          ? readPlain(text)
          : text;
    if (value === undefined) throw this.tagError(event);
    if (typeof value === 'number' && isRounded(text, value))
      throw this.error(TOO_BIG_A_NUMBER, start);
    const spelled =
      typeof value !== 'string' && typeof value !== 'object' && `${value as number}` !== text;
    return { value, start, size: text.length || 1, depth: 0, spelling: spelled ? text : undefined };
  }

  private collection(event: Collection, level: number, anchored: boolean): Node {
    const { start, type, style } = event;
    if (
      event.tagStart >= 0 &&
      !['!', CORE + (type === SEQUENCE ? 'seq' : 'map')].includes(this.tagOf(event))
    ) {
      throw this.tagError(event);
    }
    const bracketed = style === FLOW && '[{'.includes(this.file.text[start]!);
    this.end = start + Number(bracketed);
    const keeps =
      anchored || this.merging > 0 || level === (this.rowLevel === 0 ? 1 : this.rowLevel - 1);
    const parts = type === SEQUENCE ? this.list(level, style === FLOW, keeps) : this.mapping(level);
    this.next++;
    if (bracketed) this.end = this.find('[\\]}]') + 1;
    const inRow = level >= this.rowLevel;
    if (inRow && parts.depth > MAX_NESTING + 1) throw this.error(TOO_DEEP, start);
    // What is written out in full is bounded by the size of the file.
    if (inRow && parts.size > Math.max(MAX_VALUE_SIZE, this.end - start))
      throw this.error(TOO_BIG, start);
    return {
      value: parts.value,
      start,
      size: parts.size || 1,
      depth: parts.depth,
      spellings: parts.spellings,
    };
  }

  private list(level: number, flow: boolean, keeps: boolean): Omit<Node, 'start'> {
    const [value, items] = [[] as unknown[], [] as Item[]];
    let [size, depth, spellings] = [0, 0, undefined as Map<string, string> | undefined];
    for (
      let event;
      (event = this.events[this.next] as Yaml.ScalarEvent | Yaml.PopEvent).type !== POP;
    ) {
      // An empty item has no place but its dash.
      const dash = !flow && event.valueStart === -1 ? this.find('-') : undefined;
      if (dash !== undefined) this.end = dash + 1;
      const node = this.convert(level + 1);
      if (node.spelling) (spellings ??= new Map()).set(String(value.length), node.spelling);
      if (keeps) items.push(this.toItem(dash === undefined ? node : { ...node, start: dash }));
      value.push(node.value);
      size += node.size;
      depth = Math.max(depth, node.depth);
    }
    if (keeps) this.lists.set(value, items);
    return { value, size, depth: depth + 1, spellings };
  }

  private mapping(level: number): Omit<Node, 'start'> {
    const value = {};
    const spellings = new Map<string, string | undefined>();
    let [size, depth, plain] = [0, 0, true];
    let merged: Set<string> | undefined;
    const put = (key: string, part: unknown, spelling?: string): void => {
      setKey(value, key, part);
      spellings.set(key, spelling);
      // An object puts keys that are numbers first.
      plain &&= spelling === undefined && !/^\d/.test(key);
    };
    while (this.events[this.next]!.type !== POP) {
      const { style } = this.events[this.next] as Yaml.ScalarEvent;
      const name = this.convert(level + 1);
      if (Object(name.value) === name.value)
        throw this.error(unsupported('a list or a mapping as a key'), name.start);
      const key = name.spelling ?? String(name.value);
      if ((spellings.has(key) && !merged?.delete(key)) || (key === '<<' && merged)) {
        throw this.error(duplicateKey(key), name.start);
      }
      // What a merge key brings is one level up.
      const lift = Number(key === '<<');
      this.merging += lift;
      const node = this.convert(level + 1 - lift);
      this.merging -= lift;
      const sources = key === '<<' && style === PLAIN ? [node.value].flat() : undefined;
      const merges = sources?.every(isPlainObject);
      size += node.size;
      depth = Math.max(depth, node.depth - Number(merges ?? false));
      if (!merges) {
        put(key, node.value, node.spelling);
        continue;
      }
      merged = new Set();
      for (const [other, part] of (sources as object[]).flatMap(Object.entries) as [
        string,
        unknown,
      ][]) {
        if (spellings.has(other)) continue;
        merged.add(other);
        put(other, part, node.spellings?.get(other));
      }
    }
    return { value, size, depth: depth + 1, spellings: plain ? undefined : spellings };
  }
}

export function readYamlDocuments(file: DataFile, path?: readonly string[]): Documents {
  const { documents, lists } = new Converter(file, readEvents(file), path);
  return { documents, lists };
}

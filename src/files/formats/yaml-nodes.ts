// Makes nodes of js-yaml's events. Its own values would have no places and no spellings.

import type * as Yaml from 'js-yaml';
import type { Problem } from '../../base/errors';
import { MAX_VALUE_SIZE, TOO_BIG } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { isObject, isPlainObject } from '../../base/values';
import { DataFile } from '../data-file';
import { addPart, container, duplicateKey, syntaxProblem, type Node } from './node';
import { findSign } from './yaml-comments';
import { parseYaml, yaml, type ParsedYaml } from './yaml-events';
import { CORE, implicitTag, scalarNode } from './yaml-scalars';

/** A tag in full, as in `!<uri>`, or a handle and a name, as in `!!int`. */
const TAG = /^!<(.*)>$|^(!(?:.*?!)?)(.*)/;

const MAX_MERGED_KEYS = 4 * MAX_VALUE_SIZE;

type Collection = Yaml.SequenceEvent | Yaml.MappingEvent;

function unsupportedYaml(what: string): Problem {
  const remedy = 'Write it as plain text, lists and mappings.';
  return { code: 'UNSUPPORTED', problem: `a table cannot use ${what}`, remedy };
}

/** The events have no offsets for quotes, dashes and closing brackets, so those are looked up. */
class Composer {
  /** The index of the next event, and the offset at which the last node ended. */
  private next = 0;
  private end = 0;
  /** An anchor has no node until that node has ended. */
  private readonly anchors = new Map<string, Node | undefined>();
  private directives: Yaml.DocumentEvent['directives'] = [];
  private mergedKeys = 0;

  constructor(
    private readonly file: DataFile,
    private readonly parsed: ParsedYaml,
  ) {}

  private peekEvent(): Yaml.Event {
    return this.parsed.events[this.next]!;
  }

  private takeEvent(): Yaml.Event {
    const event = this.peekEvent();
    this.next++;
    return event;
  }

  /** Empty documents do not count. */
  documents(): Node[] {
    const nodes: Node[] = [];
    while (this.next < this.parsed.events.length) {
      this.directives = (this.takeEvent() as Yaml.DocumentEvent).directives;
      this.anchors.clear();
      const isEmpty = (this.peekEvent() as Yaml.ScalarEvent).valueStart === -1;
      const node = this.node();
      if (!isEmpty) nodes.push(node);
      // This event ends the document.
      this.takeEvent();
    }
    return nodes;
  }

  private find(sign: string): number {
    return findSign(this.parsed.source, this.end, sign);
  }

  private error(problem: Problem, start: number, end: number = start + 1): Error {
    return this.file.error(problem, this.parsed.offsetInFile(start), end - start);
  }

  private prefixOf(handle: string): string {
    const declared = this.directives.find((one) => one.kind === 'tag' && one.handle === handle);
    if (declared?.kind === 'tag') return declared.prefix;
    return handle === '!!' ? CORE : '!';
  }

  /** The name of a core tag, as in `int`. It is `usual` for no tag, and for a bare `!`. */
  private tagOf({ tagStart, tagEnd }: Collection | Yaml.ScalarEvent, usual: string): string {
    if (tagEnd - tagStart < 2) return usual;
    const [, uri, handle, rest] = TAG.exec(this.parsed.source.slice(tagStart, tagEnd))!;
    const name = uri ?? this.prefixOf(handle!) + rest!;
    return name.startsWith(CORE) ? name.slice(CORE.length) : '';
  }

  private badTag({ tagStart, tagEnd }: Collection | Yaml.ScalarEvent): Error {
    const what = `the tag ${this.parsed.source.slice(tagStart, tagEnd)} here`;
    const remedy = 'Remove the tag, or put text that starts with ! in quotes.';
    return this.error({ ...unsupportedYaml(what), remedy }, tagStart, tagEnd);
  }

  private node(inBlockList: boolean = false): Node {
    const { EVENT_ID } = yaml();
    const event = this.takeEvent() as Collection | Yaml.ScalarEvent | Yaml.AliasEvent;
    const anchor =
      event.anchorStart < 0 ? '' : this.parsed.source.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS)
      return this.alias(anchor, event.anchorStart - 1, event.anchorEnd);
    if (anchor) this.anchors.set(anchor, undefined);
    const node =
      event.type === EVENT_ID.SCALAR ? this.scalar(event, inBlockList) : this.collection(event);
    if (anchor) node.isShared = true;
    // An anchor of the same name inside this node is the later one.
    if (anchor && !this.anchors.get(anchor)) this.anchors.set(anchor, node);
    return node;
  }

  private alias(anchor: string, start: number, end: number): Node {
    const { offsetInFile } = this.parsed;
    const node = this.anchors.get(anchor);
    this.end = end;
    if (node) return { ...node, isAlias: true, start: offsetInFile(start), end: offsetInFile(end) };
    if (this.anchors.has(anchor))
      throw this.error(unsupportedYaml('an alias inside its own anchor'), start, end);
    const problem = syntaxProblem('YAML', `no anchor ${quote(anchor)} stands above this alias`);
    throw this.error({ ...problem, remedy: 'Put text that starts with * in quotes.' }, start, end);
  }

  /** An empty item of a block list has no place but its dash. */
  private scalar(event: Yaml.ScalarEvent, inBlockList: boolean): Node {
    const { style, valueStart, valueEnd, tagStart, tagEnd, anchorEnd } = event;
    const { source, offsetInFile } = this.parsed;
    const { SCALAR_STYLE } = yaml();
    const isQuoted = style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED;
    const isBlock = style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK;
    const quoteLength = isQuoted ? 1 : 0;
    const isDash = valueStart < 0 && inBlockList;
    let start = this.end;
    if (isDash) start = this.find('-');
    else if (valueStart >= 0) start = isBlock ? this.find('[|>]') : valueStart - quoteLength;
    this.end = Math.max(isDash ? start + 1 : start, valueEnd + quoteLength, tagEnd, anchorEnd);
    const text = yaml().getScalarValue(source, event);
    const isImplicit = style === SCALAR_STYLE.PLAIN && tagStart < 0;
    const tag = this.tagOf(event, isImplicit ? implicitTag(text) : 'str');
    const node = scalarNode(text, tag, offsetInFile(start), offsetInFile(this.end));
    if (node) return node;
    throw this.badTag(event);
  }

  private collection(event: Collection): Node {
    const { EVENT_ID, COLLECTION_STYLE } = yaml();
    const { source, offsetInFile } = this.parsed;
    const { start } = event;
    const isFlow = event.style === COLLECTION_STYLE.FLOW;
    const kind = event.type === EVENT_ID.SEQUENCE ? 'seq' : 'map';
    if (this.tagOf(event, kind) !== kind) throw this.badTag(event);
    const node = container(kind === 'seq' ? [] : {}, offsetInFile(start));
    // A single pair in a flow list, as in `[a: 1]`, is a mapping with no braces.
    const isBracketed = isFlow && '[{'.includes(source[start]!);
    node.isFlow = isFlow;
    if (kind === 'map') node.keys = new Map();
    this.end = isBracketed ? start + 1 : start;
    while (this.peekEvent().type !== EVENT_ID.POP) {
      if (kind === 'seq') addPart(node, this.node(!isFlow));
      else this.addPair(node);
    }
    this.takeEvent();
    if (isBracketed) this.end = this.find('[\\]}]') + 1;
    node.end = offsetInFile(this.end);
    return node;
  }

  private addPair(mapping: Node): void {
    const { EVENT_ID, SCALAR_STYLE } = yaml();
    const event = this.peekEvent() as Yaml.ScalarEvent;
    const key = this.node();
    const name = key.spelling ?? (isObject(key.value) ? undefined : `${key.value as string}`);
    // A key `<<` with a scalar after it is an ordinary key, as in a table of operators.
    const isScalar = this.peekEvent().type === EVENT_ID.SCALAR;
    const value = this.node();
    const mayMerge = name === '<<' && (!isScalar || (value.parts && event.tagStart >= 0));
    const isMerge =
      mayMerge && this.tagOf(event, event.style === SCALAR_STYLE.PLAIN ? 'merge' : '') === 'merge';
    const refuse = (problem: Problem): Error =>
      this.file.error(problem, key.start, key.end - key.start);
    if (name === undefined) throw refuse(unsupportedYaml('a list or a mapping as a key'));
    if (!isMerge) {
      if (mapping.keys!.has(name)) throw refuse(duplicateKey(name));
      mapping.keys!.set(name, key);
      return addPart(mapping, value, name);
    }
    if (value.isShared) mapping.isShared = true;
    for (const merged of Array.isArray(value.value) ? value.parts!.values() : [value]) {
      if (!isPlainObject(merged.value))
        throw refuse(syntaxProblem('YAML', 'only mappings can be merged'));
      this.mergedKeys += merged.parts!.size;
      if (this.mergedKeys > MAX_MERGED_KEYS) throw refuse(TOO_BIG);
      for (const [own, part] of merged.parts!)
        if (!mapping.parts!.has(own)) addPart(mapping, part, own);
    }
  }
}

export function readYamlDocuments(file: DataFile): Node[] {
  return new Composer(file, parseYaml(file)).documents();
}

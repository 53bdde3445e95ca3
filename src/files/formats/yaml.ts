// The library's own `toJS` keeps no lines or spellings, and is quadratic in aliases.

import type * as Yaml from 'yaml';
import { TableError, type Problem } from '../../errors';
import { MAX_NESTING, MAX_VALUE_SIZE, TOO_BIG, TOO_DEEP } from '../../limits';
import { isPlainObject } from '../../options';
import type { Item } from '../../table/items';
import { quote } from '../../text/printable';
import type { DataFile, Reader } from '../data-file';
import {
  duplicateKey,
  fromInteger,
  isRounded,
  readDocuments,
  setKey,
  syntaxProblem,
  TOO_BIG_A_NUMBER,
} from './documents';
import { checkRowCount } from './yaml-rows';

/** A node's value, with its size and depth once aliases are written out. */
interface Converted {
  readonly value: unknown;
  readonly size: number;
  readonly depth: number;
  readonly spelling?: string;
  readonly spellings?: Item['spellings'];
}

const EMPTY: Converted = { value: null, size: 1, depth: 0 };
const OPTIONS = {
  schema: 'core',
  intAsBigInt: true,
  uniqueKeys: false,
  prettyErrors: false,
} as const;

function unsupported(what: string): Problem {
  return {
    code: 'UNSUPPORTED',
    problem: `a table cannot use ${what}`,
    remedy: 'Write it as plain text, lists and mappings.',
  };
}

/** Converts the nodes of one document, in order, so that each alias finds the anchor before it. */
class Converter {
  private readonly anchors = new Map<string, Converted | undefined>();

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly file: DataFile,
  ) {}

  toItem(node: Yaml.ParsedNode): Item {
    const { value, spelling, spellings = new Map([['', spelling]]) } = this.convert(node);
    return { ...this.file.excerpt(node.range[0], node.range[1]), value, spellings };
  }

  private error(problem: Problem, { range }: Yaml.ParsedNode): TableError {
    return this.file.error(problem, range[0], range[1] - range[0]);
  }

  private convert(node: Yaml.ParsedNode | null): Converted {
    if (node === null) return EMPTY;
    const { isAlias, isScalar, isMap } = this.yaml;
    if (isAlias(node)) return this.alias(node);
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    if (!isScalar(node) && node.tag && !/:(?:map|seq)$/.test(node.tag))
      throw this.error(unsupported(`the tag ${node.tag}`), node);
    const converted = isScalar(node)
      ? this.scalar(node)
      : isMap(node)
        ? this.mapping(node)
        : this.list(node);
    if (converted.depth > MAX_NESTING + 1) throw this.error(TOO_DEEP, node);
    // What is written out in full is bounded by the size of the file.
    if (converted.size > Math.max(MAX_VALUE_SIZE, node.range[1] - node.range[0]))
      throw this.error(TOO_BIG, node);
    if (node.anchor) this.anchors.set(node.anchor, converted);
    return converted;
  }

  private alias(node: Yaml.Alias.Parsed): Converted {
    const converted = this.anchors.get(node.source);
    if (converted) return converted;
    if (this.anchors.has(node.source))
      throw this.error(unsupported('an alias inside its own anchor'), node);
    const problem = syntaxProblem(
      'YAML',
      `no anchor ${quote(node.source)} stands above this alias`,
    );
    throw this.error({ ...problem, remedy: 'Put text that starts with * in quotes.' }, node);
  }

  private scalar(node: Yaml.Scalar.Parsed): Converted {
    const { value, source, tag } = node;
    const measures = { size: source.length || 1, depth: 0 };
    if (typeof value === 'string' || typeof value === 'object') return { value, ...measures };
    // As a number, 007 would be 7 in YAML 1.2, and 010 would be 8 in YAML 1.1.
    if (!tag && /^[+-]?0\d+$/.test(source)) return { value: source, ...measures };
    if (typeof value === 'number' && isRounded(source, value))
      throw this.error(TOO_BIG_A_NUMBER, node);
    const exact = source === '-0' ? -0 : typeof value === 'bigint' ? fromInteger(value) : value;
    return { value: exact, spelling: source, ...measures };
  }

  private list(node: Yaml.YAMLSeq.Parsed): Converted {
    const items = node.items.map((item) => this.convert(item));
    return collection(
      items.map(({ value }) => value),
      new Map(items.map((item, at) => [String(at), item])),
    );
  }

  private mapping(node: Yaml.YAMLMap.Parsed): Converted {
    const entries = new Map<string, Converted>();
    const own = new Set<string>();
    let mergedSize = 0;
    for (const { key, value } of node.items) {
      const { value: name, spelling } = this.convert(key);
      if (Object(name) === name) throw this.error(unsupported('a list or a mapping as a key'), key);
      const text = spelling ?? String(name);
      if (own.has(text)) throw this.error(duplicateKey(text), key);
      own.add(text);
      const converted = this.convert(value);
      const sources = [converted.value].flat();
      const merges =
        text === '<<' &&
        this.yaml.isScalar(key) &&
        key.type === 'PLAIN' &&
        sources.every(isPlainObject);
      if (!merges) entries.set(text, converted);
      else {
        mergedSize = converted.size;
        for (const [merged, part] of sources.flatMap(Object.entries)) {
          const entry = {
            value: part as unknown,
            size: 0,
            depth: converted.depth - 1,
            spelling: converted.spellings?.get(merged),
          };
          if (!entries.has(merged)) entries.set(merged, entry);
        }
      }
    }
    const object = {};
    for (const [key, { value }] of entries) setKey(object, key, value);
    return collection(object, entries, mergedSize);
  }
}

function collection(
  value: object,
  entries: ReadonlyMap<string, Converted>,
  size: number = 0,
): Converted {
  const spellings = new Map<string, string | undefined>();
  let depth = 0;
  for (const [key, entry] of entries) {
    spellings.set(key, entry.spelling);
    size += entry.size;
    depth = Math.max(depth, entry.depth);
  }
  return { value, size: size || 1, depth: depth + 1, spellings };
}

function parseDocuments(yaml: typeof Yaml, file: DataFile): Yaml.ParsedNode[] {
  let documents: Yaml.Document.Parsed[];
  try {
    documents = yaml.parseAllDocuments(file.text, OPTIONS);
  } catch (error) {
    throw error instanceof RangeError ? new TableError(TOO_DEEP) : error;
  }
  return documents.flatMap(({ contents, errors, warnings }) => {
    const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (error) {
      const problem =
        error.code === 'RESOURCE_EXHAUSTION'
          ? TOO_DEEP
          : syntaxProblem('YAML', error.message, error);
      throw file.error(problem, error.pos[0], error.pos[1] - error.pos[0]);
    }
    return contents && contents.range[1] > contents.range[0] ? [contents] : [];
  });
}

/** The items of a file that is one list, or else its documents. Empty documents do not count. */
export function readYamlItems(file: DataFile): Item[] {
  checkRowCount(file.text);
  const yaml = require('yaml') as typeof Yaml;
  const nodes = parseDocuments(yaml, file);
  const [list] = nodes;
  if (nodes.length > 1 || !yaml.isSeq(list))
    return nodes.map((node) => new Converter(yaml, file).toItem(node));
  const converter = new Converter(yaml, file);
  return list.items.map((node) => converter.toItem(node));
}

export const readYaml: Reader = (file) => readDocuments(file, readYamlItems(file));

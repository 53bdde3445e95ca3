// Finds this library's tables, and the calls that use them, in a syntax tree.

import type * as Ast from 'estree';
import type { Range } from '../../base/text/positions';
import { groupBy, nodesIn } from '../../base/values';
import type { Call } from '../../cases/call/arguments';
import { rangeOfLiteral, type Tag } from '../../source/literal';
import type { ParsedSource } from './parse';
import { OWN_MODULE, UNKNOWN, Values } from './values';

/** A string or a template, from quote to quote. */
export interface TextLiteral extends Range {
  readonly parts: readonly Range[];
  /** `undefined` for a tag of which it is not known what it does with the text. */
  readonly tag?: Tag;
}

/** A call of `specifyEach` or `outline`, in any form. */
export interface TableCall {
  readonly callee: Ast.Node;
  readonly form: Call['form'];
  /** The names after the callee, such as `named` and `only`. */
  readonly members: readonly string[];
  /** The module that the callee is imported from. */
  readonly module?: string;
  readonly table?: TextLiteral;
  readonly title?: unknown;
  /** Each option is a constant or `UNKNOWN`. There are none if not all of their names can be seen. */
  readonly options?: Record<string, unknown>;
  readonly callback?: Ast.Node;
}

/** A literal that is a table, and how the calls that use it say to read it. */
export interface Target {
  readonly text: TextLiteral & { readonly tag: Tag };
  readonly calls: readonly TableCall[];
  readonly header: boolean | 'unknown' | undefined;
  readonly literals: boolean | 'unknown';
}

export interface Findings {
  readonly texts: readonly TextLiteral[];
  readonly calls: readonly TableCall[];
  readonly targets: readonly Target[];
}

/** Stands for an entry of `types` that is not a constant. It accepts any cell. */
export const ANY_TYPE = { '~standard': { validate: (value: unknown) => ({ value }) } };

const NOT_CHILDREN = /^(?:parent|tokens|comments)$/;
const TABLE_COMMENT = /\/\*\s*table\s*\*\/\s*$/;

function partsOf(node: Ast.Literal | Ast.TemplateLiteral): Range[] {
  const [start, end] = node.range!;
  if (node.type === 'Literal') return [{ start: start + 1, end: end - 1 }];
  // Parsers differ on whether a part's range has the backtick and the `${` in it.
  const edge = node.quasis[0]!.range![0] === start ? 1 : 0;
  return node.quasis.map(({ range, tail }) => ({
    start: range![0] + edge,
    end: range![1] - (tail ? edge : 2 * edge),
  }));
}

class Finder {
  readonly texts = new Map<Ast.Node, TextLiteral>();
  readonly calls: TableCall[];
  private readonly values: Values;
  /** Any module from which `specifyEach` is called is taken to re-export this library. */
  private readonly modules = new Set<string | undefined>([undefined]);

  constructor(private readonly syntax: ParsedSource) {
    const nodes = nodesIn<Ast.Node>(syntax.ast, (_, key) => !NOT_CHILDREN.test(key));
    this.values = new Values(syntax);
    for (const node of nodes) {
      const named = node.type === 'Identifier' ? this.values.exportOf(node) : undefined;
      if (named?.path[0] === 'specifyEach') this.modules.add(named.module);
    }
    const quasis = new Set<Ast.Node>();
    for (const node of nodes) {
      const isString = node.type === 'Literal' && typeof node.value === 'string';
      if (node.type === 'TaggedTemplateExpression') {
        quasis.add(node.quasi);
        this.addText(node, node.quasi, this.tagOf(node));
      } else if (isString || (node.type === 'TemplateLiteral' && !quasis.has(node)))
        this.addText(node, node, 'none');
    }
    this.calls = nodes.flatMap((node) => (node.type === 'CallExpression' ? this.callAt(node) : []));
  }

  private addText(node: Ast.Node, literal: Ast.Literal | Ast.TemplateLiteral, tag?: Tag): void {
    const parts = partsOf(literal);
    this.texts.set(node, { ...rangeOfLiteral(parts), parts, tag });
  }

  private isOurs(module: string | undefined): boolean {
    return this.modules.has(module) || OWN_MODULE.test(module!);
  }

  private tagOf({ tag, quasi }: Ast.TaggedTemplateExpression): Tag | undefined {
    const { module, path = [] } = this.values.exportOf(tag) ?? {};
    if (path.join() === 'table' && this.isOurs(module)) return 'table';
    // Indentation means nothing to a table, but these tags differ in what they do with escapes.
    if (path.join('.') === 'String.raw' || module === 'dedent') return 'raw';
    const hasEscapes = /\\[^`]/.test(this.syntax.text.slice(...quasi.range!));
    const isDedent = tag.type === 'Identifier' && tag.name === 'dedent';
    return module === 'ts-dedent' || (isDedent && !hasEscapes) ? 'none' : undefined;
  }

  private textAt(node: Ast.Node | undefined): TextLiteral | undefined {
    return node && this.texts.get(this.values.follow(node));
  }

  /** The options in an argument. With `isTop` false, the entries of the option `types`. */
  private optionsAt(node: Ast.Node | undefined, isTop: boolean = true): TableCall['options'] {
    const { values } = this;
    const desc = node && values.constantOf(node);
    if (isTop && (desc == null || this.textAt(node)))
      return typeof desc === 'string' ? { desc } : {};
    const entries = values.entriesOf(node!)?.map(([name, value]): [string, unknown] => {
      if (isTop && name === 'types') return [name, this.optionsAt(value, false) ?? UNKNOWN];
      const isReader = !isTop && value.type.endsWith('FunctionExpression');
      return [name, isReader ? ANY_TYPE : values.constantOf(value)];
    });
    return entries && Object.fromEntries(entries);
  }

  /** Whether the first of an outline's arguments, which lack the callback, is a title. */
  private isTitled([first, second, third]: readonly Ast.Node[]): boolean {
    if (!second || third || this.textAt(second)) return second !== undefined;
    const { start = 0, end = 0 } = this.textAt(first) ?? {};
    const spansLines = this.syntax.text.slice(start, end).includes('\n');
    return !spansLines && this.values.follow(second).type !== 'ObjectExpression';
  }

  private callAt({ callee, arguments: all }: Ast.CallExpression): TableCall | [] {
    const { module, path = [] } = this.values.exportOf(callee) ?? {};
    const [name, ...members] = path;
    const isCall =
      (name === 'specifyEach' || (name === 'outline' && this.isOurs(module))) &&
      members.every((member) => ['named', 'yields', 'only', 'skip'].includes(member));
    if (!isCall) return [];
    const args = all.slice(0, -1);
    const titled = name === 'outline' && this.isTitled(args);
    const [table, options] = titled ? args.slice(1) : args;
    const member = members.find((one) => one === 'named' || one === 'yields');
    const outlineForm = titled ? 'titled outline' : 'group';
    const isSpread = all.some(({ type }) => type === 'SpreadElement');
    return {
      callee,
      form: name === 'outline' ? outlineForm : (member ?? 'positional'),
      members,
      module,
      table: this.textAt(table),
      title: titled ? this.values.constantOf(args[0]!) : undefined,
      options: isSpread ? undefined : this.optionsAt(options),
      callback: all.at(-1),
    };
  }
}

/** The value on which all calls agree for an option that is true or false. */
function agreed(calls: readonly TableCall[], name: string): Target['header'] {
  const [value, ...others] = new Set(
    calls.map(({ options }) => (options ? options[name] : UNKNOWN)),
  );
  return others.length === 0 && (value === undefined || typeof value === 'boolean')
    ? value
    : 'unknown';
}

export function findTables(syntax: ParsedSource): Findings {
  const { texts, calls } = new Finder(syntax);
  const callsOf = groupBy(calls, (call) => call.table);
  const targets = [...texts].flatMap(([node, text]): Target[] => {
    const users = callsOf.get(text) ?? [];
    const [start] = node.range!;
    const isMarked = TABLE_COMMENT.test(syntax.text.slice(Math.max(0, start - 200), start));
    if (!text.tag || !(text.tag === 'table' || isMarked || users.length > 0)) return [];
    const header = agreed(users, 'header');
    const literals = agreed(users, 'literals') ?? true;
    return [{ text: { ...text, tag: text.tag }, calls: users, header, literals }];
  });
  return {
    texts: [...texts.values()],
    calls,
    targets: targets.sort((a, b) => a.text.start - b.text.start),
  };
}

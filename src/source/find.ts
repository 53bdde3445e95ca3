// Finds this library's tables among the tokens of a file.

import { Declarations } from './declarations';
import { findImports, type Import } from './imports';
import { itemsIn, tokenize, type Token } from './tokens';

/** A string or a template in the source. */
export interface Text {
  readonly token: Token;
  /** `table` is this library's tag, and `raw` is `String.raw`. */
  readonly tag: 'none' | 'raw' | 'table' | 'other';
  /** Where it starts, its tag included. */
  readonly start: number;
  /** Whether a comment before it says that it is a table. */
  readonly marked: boolean;
}

/** A call of `specifyEach` or `outline`, in any form. */
export interface TableCall {
  /** Where the callee starts, and where its arguments open. */
  readonly start: number;
  readonly open: number;
  readonly callee: 'specifyEach' | 'outline';
  /** The module that the callee is imported from, if it is imported by name. */
  readonly module?: string;
  /** The names after it, such as `named` and `only`. */
  readonly members: readonly Token[];
  /** Whether its first argument is a title, and the table its second. */
  readonly titled: boolean;
  /** The table, if it is written in the call or in a constant of this file. */
  readonly table?: Text;
  /** Whether the table is computed. A literal with the same text is then not its source. */
  readonly computed: boolean;
  /** The exported name behind a table that is imported. */
  readonly importedName?: string;
  /** The tokens of the options. `undefined` if there may be some that cannot be seen. */
  readonly options?: readonly Token[];
}

export interface Findings {
  readonly tokens: readonly Token[];
  readonly imports: readonly Import[];
  readonly texts: readonly Text[];
  readonly calls: readonly TableCall[];
}

const KEYWORD = /^(?:return|yield|await|default|case|else|do|in|of|typeof|void|throw)$/;
const TABLE_COMMENT = /\/\*\s*table\s*\*\/\s*$/;
const ENDS_EXPRESSION = /^(?:[;,)\]}]|as|satisfies|)$/;

class Finder {
  readonly imports: Import[];
  readonly texts = new Map<number, Text>();
  readonly calls: TableCall[] = [];
  private readonly declarations: Declarations;
  private readonly importOf = new Map<string, Import>();

  constructor(
    private readonly source: string,
    readonly tokens: readonly Token[],
  ) {
    this.imports = findImports(tokens);
    for (const found of this.imports)
      for (const name of found.names.keys()) this.importOf.set(name, found);
    this.declarations = new Declarations(tokens);
    tokens.forEach(
      ({ kind }, at) => (kind === 'string' || kind === 'template') && this.addText(at),
    );
    tokens.forEach(({ kind }, at) => kind === 'name' && this.addCall(at));
  }

  private valueAt(at: number): string {
    return this.tokens[at]?.value ?? '';
  }

  /** Which export of this library the name at `at` is, if any. */
  private exportAt(at: number): string | undefined {
    const name = this.valueAt(at);
    if (/^\??\.$/.test(this.valueAt(at - 1)))
      return this.exportAt(at - 2) === '*' ? name : undefined;
    const from = this.importOf.get(name);
    if (from) {
      // Any module that exports `specifyEach` is taken to re-export this library.
      const ours =
        /^specify-each(?:\/\w+)?$/.test(from.module) ||
        [...from.names.values()].includes('specifyEach');
      return ours ? from.names.get(name) : undefined;
    }
    if (name === 'specifyEach') return name;
    return /^(?:table|outline)$/.test(name) && this.declarations.resolve(at) === undefined
      ? name
      : undefined;
  }

  /** The index after the `<…>` at `at`, or before the one that ends there if `step` is -1. */
  private skipTypeArguments(at: number, step: 1 | -1): number {
    if (!(step === 1 ? /^<$/ : /^>+$/).test(this.valueAt(at))) return at;
    let depth = 0;
    for (let next = at; this.tokens[next] && Math.abs(next - at) < 1000; next += step) {
      const value = this.valueAt(next);
      if (/^(?:<+|>+)$/.test(value)) depth += value[0] === '<' ? value.length : -value.length;
      if (depth === 0) return next + step;
    }
    return at;
  }

  private tagAt(at: number, template: Token): Text['tag'] {
    const name = this.valueAt(at);
    if (name === 'raw' && this.valueAt(at - 2) === 'String') return 'raw';
    if (this.exportAt(at) === 'table') return 'table';
    // Indentation means nothing to a table, but these tags differ in what they do with escapes.
    const module = this.importOf.get(name)?.module;
    if (module === 'dedent') return 'raw';
    const hasEscapes = /\\[^`]/.test(typedText(this.source, { token: template }));
    return module === 'ts-dedent' || (name === 'dedent' && !hasEscapes) ? 'none' : 'other';
  }

  private addText(at: number): void {
    const token = this.tokens[at]!;
    let first = token.kind === 'template' ? this.skipTypeArguments(at - 1, -1) : -1;
    let tag: Text['tag'] = 'none';
    if (this.tokens[first]?.kind === 'name' && !KEYWORD.test(this.valueAt(first))) {
      tag = this.tagAt(first, token);
      while (this.valueAt(first - 1) === '.') first -= 2;
    } else first = at;
    const { start } = this.tokens[first]!;
    const marked = TABLE_COMMENT.test(this.source.slice(this.tokens[first - 1]?.end ?? 0, start));
    this.texts.set(first, { token, tag, start, marked });
  }

  /** Whether an expression that has reached the token at `last` ends there. */
  private endsAt(last: number): boolean {
    const next = this.tokens[last + 1];
    return ENDS_EXPRESSION.test(next?.value ?? '') || (next!.startsLine && next!.kind === 'name');
  }

  /** The index of what the expression at `at` stands for, through constants. */
  private follow(at: number): number {
    let target = at;
    for (
      let hops = 0;
      hops < 10 && this.tokens[target]?.kind === 'name' && this.endsAt(target);
      hops++
    ) {
      const initializer = this.declarations.resolve(target) ?? -1;
      if (initializer === -1) break;
      target = initializer;
    }
    return target;
  }

  private textAt(at: number | undefined): Text | undefined {
    const text = at === undefined ? undefined : this.texts.get(this.follow(at));
    return text && this.endsAt(text.token.last) ? text : undefined;
  }

  /** Whether the expression at `at` only names a value, as `cases` and `tables.good[0]` do. */
  private isReference(at: number): boolean {
    let last = this.follow(at);
    if (this.tokens[last]?.kind !== 'name') return false;
    while (/^(?:\??\.|\[)$/.test(this.valueAt(last + 1))) {
      last = this.valueAt(last + 1) === '[' ? this.tokens[last + 1]!.last : last + 2;
    }
    return this.endsAt(last);
  }

  private optionsAt(at: number | undefined): readonly Token[] | undefined {
    if (at === undefined || this.textAt(at) || this.valueAt(at) === 'null') return [];
    const open = this.follow(at);
    if (this.valueAt(open) !== '{') return undefined;
    const own = this.tokens
      .slice(open, this.tokens[open]!.last)
      .filter(({ parent }) => parent === open);
    return own.some(({ value }) => value === '...') ? undefined : own;
  }

  /** The index after a `.with(…)` at `at`, or `at` if there is none. */
  private skipWith(at: number): number {
    const isWith = this.valueAt(at) + this.valueAt(at + 1) + this.valueAt(at + 2) === '.with(';
    return isWith ? this.tokens[at + 2]!.last + 1 : at;
  }

  /** For `each` in `const each = specifyEach.with(test)`, the index of `specifyEach`. Else `at`. */
  private calleeOrigin(at: number): number {
    if (!/^[(.<]$/.test(this.valueAt(at + 1)) || this.valueAt(at - 1) === '.') return at;
    const initializer = this.declarations.resolve(at) ?? -1;
    const end = this.skipWith(initializer + 1);
    return initializer !== -1 && end > initializer + 1 && this.endsAt(end - 1) ? initializer : at;
  }

  private addCall(at: number): void {
    const origin = this.calleeOrigin(at);
    const callee = this.exportAt(origin);
    if (callee !== 'specifyEach' && callee !== 'outline') return;
    let next = this.skipWith(at + 1);
    const members: Token[] = [];
    while (
      this.valueAt(next) === '.' &&
      /^(?:named|yields|only|skip)$/.test(this.valueAt(next + 1))
    )
      members.push(this.tokens[(next += 2) - 1]!);
    const open = this.skipTypeArguments(next, 1);
    if (this.valueAt(open) !== '(') return;

    const args = itemsIn(this.tokens, open)
      .map(([first]) => first!)
      .slice(0, -1);
    const spansLines = this.textAt(args[0])?.token.value.includes('\n');
    const titled =
      callee === 'outline' &&
      args.length > 1 &&
      (this.textAt(args[1]) ??
        (args.length > 2 || (this.valueAt(this.follow(args[1]!)) !== '{' && !spansLines)));
    const [table, options] = titled ? args.slice(1) : args;
    const name = this.valueAt(table ?? -1);
    this.calls.push({
      start: this.tokens[at]!.start,
      open: this.tokens[open]!.start,
      callee,
      module: this.importOf.get(this.valueAt(origin))?.module,
      members,
      titled: Boolean(titled),
      table: this.textAt(table),
      computed: table !== undefined && !this.textAt(table) && !this.isReference(table),
      importedName: this.importOf.get(name)?.names.get(name),
      options: this.optionsAt(options),
    });
  }
}

export function findTables(source: string, path: string): Findings {
  const { tokens, imports, texts, calls } = new Finder(source, tokenize(source, path));
  return { tokens, imports, texts: [...texts.values()], calls };
}

/** A string or a template as it is typed, from quote to quote. */
export function typedText(source: string, { token }: Pick<Text, 'token'>): string {
  return source.slice(token.start, token.parts.at(-1)!.end + 1);
}

export function identicalTexts(source: string, texts: readonly Text[], typed: string): Text[] {
  const isAsLong = ({ token }: Text): boolean =>
    token.parts.at(-1)!.end + 1 - token.start === typed.length;
  return texts.filter((text) => isAsLong(text) && source.startsWith(typed, text.token.start));
}

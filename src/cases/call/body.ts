// What the code of a callback does with a variable. Comments, strings, properties of that name and
// inner variables that shadow it do not count.

import { itemsIn, tokenize, type Token } from '../../source/tokens';

const DECLARATIONS = ['const', 'let', 'function', 'class'];
/** The functions that call their argument later. */
const SCHEDULERS = ['then', 'catch', 'finally', 'setTimeout', 'setImmediate', 'nextTick'];
/** The words after which a bracket is no parameter list, even if a block follows it. */
const STATEMENTS = ['if', 'for', 'while', 'switch', 'with', 'await'];
/** The tokens that end an expression. The empty one is the end of the source. */
const EXPRESSION_ENDS = [',', ';', ')', ']', '}', ''];
const DOTS = ['.', '?.'];
const ASSIGNMENTS = ['=', '??=', '||='];
/** The operators that allow for a missing value on their left. */
const DEFAULTS = ['??', '||'];
const GUARDS_AFTER = [...DEFAULTS, '?.', '&&', '?'];
const EQUALITIES = ['==', '===', '!=', '!=='];
/** An operator after which an expression must go on, even on the next line. */
const OPEN_OPERATOR = /^(?!\+\+|--)[-+*/%<>=!&|^?:.]+$/;

/** The part of a function's source after its parameters. It is tokenized on first use. */
export class Body {
  private cached?: readonly Token[];

  constructor(private readonly source: string) {}

  private get tokens(): readonly Token[] {
    this.cached ??= tokenize(this.source);
    return this.cached;
  }

  private valueAt(at: number): string {
    return this.tokens[at]?.value ?? '';
  }

  private isOneOf(values: readonly string[], at: number): boolean {
    return values.includes(this.valueAt(at));
  }

  /** Whether the name or the pattern at `at` binds `name`. */
  private binds(at: number, name: string): boolean {
    const pattern = this.tokens.slice(at, this.tokens[at]!.last + 1);
    return pattern.some(
      ({ value }, index) => value === name && this.valueAt(at + index + 1) !== '.',
    );
  }

  /** Whether the token at `at` is the parameters of a function, or the name of its only one. */
  private isParameters(at: number): boolean {
    const next = this.valueAt(this.tokens[at]!.last + 1);
    if (next === '=>') return true;
    return this.valueAt(at) === '(' && next === '{' && !this.isOneOf(STATEMENTS, at - 1);
  }

  /** Whether a statement starts at `at`, though no semicolon has ended the one before. */
  private startsStatement(at: number): boolean {
    const { startsLine, kind } = this.tokens[at]!;
    return startsLine && kind === 'name' && !OPEN_OPERATOR.test(this.valueAt(at - 1));
  }

  /** The last token of the block or the expression that starts at `from`. */
  private endOf(from: number): number {
    let last = this.tokens[from]?.last ?? from;
    if (this.valueAt(from) === '{') return last;
    while (!this.isOneOf(EXPRESSION_ENDS, last + 1) && !this.startsStatement(last + 1))
      last = this.tokens[last + 1]!.last;
    return last;
  }

  /** If an inner scope with its own `name` opens at `at`, the last token of that scope. */
  private endOfShadow(at: number, name: string): number | undefined {
    const { last, value } = this.tokens[at]!;
    if (this.isParameters(at)) {
      const isArrow = this.valueAt(last + 1) === '=>';
      const shadows = name === 'arguments' ? !isArrow : this.binds(at, name);
      return shadows ? this.endOf(isArrow ? last + 2 : last + 1) : undefined;
    }
    const isLoopHead = this.isOneOf(['for', 'await'], at - 1);
    if (value !== '{' && !isLoopHead) return undefined;
    const declares = itemsIn(this.tokens, at)
      .flat()
      .filter((index) => this.isOneOf(DECLARATIONS, index - 1) && this.valueAt(index) !== '(')
      .some((index) => this.binds(index, name));
    if (!declares) return undefined;
    return value === '(' ? this.endOf(last + 1) : last;
  }

  /** The indexes of the tokens that are the variable `name`. */
  private usesOf(name: string): number[] {
    if (!this.source.includes(name)) return [];
    const uses: number[] = [];
    for (let at = 0; at < this.tokens.length; at++) {
      const shadowEnd = this.endOfShadow(at, name);
      if (shadowEnd !== undefined) at = shadowEnd;
      else if (this.valueAt(at) === name && !this.isProperty(at)) uses.push(at);
    }
    return uses;
  }

  private isProperty(at: number): boolean {
    const after = this.valueAt(at + 1);
    const isKey = this.isOneOf(['{', ','], at - 1) && after === ':';
    const isMethod = after === '(' && this.isParameters(at + 1);
    return this.isOneOf(DOTS, at - 1) || isKey || isMethod;
  }

  /** The keys that are read at one use: in `row.a`, `row['a']` or `const { a } = row`. */
  private keysAt(at: number, withoutDefaults: boolean = false): string[] {
    const { tokens } = this;
    const key = tokens[at + 2];
    if (this.isOneOf(DOTS, at + 1) && key?.kind === 'name') return [key.value];
    if (this.valueAt(at + 1) === '[')
      return key?.kind === 'string' && this.valueAt(at + 3) === ']' ? [key.value.slice(1, -1)] : [];
    const isDestructured = this.valueAt(at - 2) === '}' && this.valueAt(at - 1) === '=';
    if (!isDestructured) return [];
    return itemsIn(tokens, tokens[at - 2]!.parent)
      .filter((item) => !withoutDefaults || item.every((index) => this.valueAt(index) !== '='))
      .flatMap(([first]) => (tokens[first!]!.kind === 'name' ? this.valueAt(first!) : []));
  }

  /** The token after `row.a` or `row['a']`. */
  private afterKeyAt(at: number): number {
    return this.valueAt(at + 1) === '[' ? at + 4 : at + 3;
  }

  /** Whether the key at a use is given a value, or is read in a way that allows for its absence. */
  private isOptionalAt(at: number): boolean {
    const after = this.afterKeyAt(at);
    if (this.isOneOf(ASSIGNMENTS, after) || this.isOneOf(GUARDS_AFTER, after)) return true;
    if (this.isOneOf(EQUALITIES, after))
      return this.isOneOf(['undefined', 'null', 'void'], after + 1);
    if (this.isOneOf([...DOTS, '[', '('], after)) return false;
    const isCondition = this.valueAt(at - 2) === 'if' && this.valueAt(after) === ')';
    return isCondition || this.isOneOf(['!', 'typeof'], at - 1);
  }

  /** The key of `'key' in row` or `Object.hasOwn(row, 'key')`, if that is the use. */
  private keysTestedAt(at: number): string[] {
    let key: Token | undefined;
    if (this.valueAt(at - 1) === 'in') key = this.tokens[at - 2];
    if (this.valueAt(at - 2) === 'hasOwn') key = this.tokens[at + 2];
    return key?.kind === 'string' ? [key.value.slice(1, -1)] : [];
  }

  uses(name: string): boolean {
    return this.usesOf(name).length > 0;
  }

  keysOf(name: string): string[] {
    return [...new Set(this.usesOf(name).flatMap((at) => this.keysAt(at)))];
  }

  /** The keys that it reads, without those that it assigns, tests for, or gives a default. */
  requiredKeysOf(name: string): string[] {
    const uses = this.usesOf(name);
    const isReassigned = uses.some((at) => this.isOneOf(ASSIGNMENTS, at + 1));
    if (isReassigned) return [];
    const optional = uses.flatMap((at) =>
      this.isOptionalAt(at) ? this.keysAt(at) : this.keysTestedAt(at),
    );
    return uses.flatMap((at) => this.keysAt(at, true)).filter((key) => !optional.includes(key));
  }

  /** The keys that it reads, even under a guard such as `!row.a`, and for which it has no other value. */
  keysWithoutDefaultOf(name: string): string[] {
    const uses = this.usesOf(name);
    if (uses.some((at) => this.isOneOf(ASSIGNMENTS, at + 1))) return [];
    const hasDefault = (at: number): boolean =>
      this.isOneOf([...ASSIGNMENTS, ...DEFAULTS], this.afterKeyAt(at));
    const withDefault = uses.filter(hasDefault).flatMap((at) => this.keysAt(at));
    return uses.flatMap((at) => this.keysAt(at, true)).filter((key) => !withDefault.includes(key));
  }

  /**
   * Whether compiled code gives a key a default: in a pattern `{ a = 1 }`, or as a compiler rewrites
   * that, in `tmp = row.a, a = tmp === void 0 ? 1 : tmp`.
   */
  hasDefaultFor(key: string): boolean {
    return this.tokens.some(({ value, parent }, at) => {
      if (value !== key) return false;
      if (this.isOneOf(DOTS, at - 1))
        return this.isOneOf(DEFAULTS, at + 1) || this.valueAt(at + 6) === 'void';
      const isInPattern = this.valueAt(parent) === '{' && this.valueAt(parent - 1) === '(';
      const afterName = this.valueAt(at + 1) === ':' ? at + 3 : at + 1;
      return isInPattern && this.valueAt(afterName) === '=';
    });
  }

  /** Whether it uses the object itself, and not only keys that are written out. */
  usesWhole(name: string): boolean {
    return this.usesOf(name).some((at) => this.keysAt(at).length === 0);
  }

  /** Whether it calls the function, or hands it to a promise or a timer. */
  callsBack(name: string): boolean {
    return this.usesOf(name).some((at) => {
      const isScheduled = this.valueAt(at - 1) === '(' && this.isOneOf(SCHEDULERS, at - 2);
      return isScheduled || this.valueAt(at + 1) === '(';
    });
  }

  /** Whether it calls or constructs anything by one of these names. */
  calls(names: readonly string[]): boolean {
    if (!names.some((name) => this.source.includes(name))) return false;
    const isCalled = (at: number): boolean =>
      this.valueAt(at + 1) === '(' && !this.isParameters(at + 1);
    return this.tokens.some(({ value }, at) => names.includes(value) && isCalled(at));
  }
}

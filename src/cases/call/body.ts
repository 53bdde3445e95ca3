// What the code of a callback does with a variable. Comments, strings, properties of that name and
// inner variables that shadow it do not count.

import { itemsIn, tokenize, type Token } from '../../source/tokens';

const DECLARES = /^(?:const|let|function|class)$/;
const SCHEDULES = /^(?:then|catch|finally|setTimeout|setImmediate|nextTick)$/;

/** The part of a function's source after its parameters. It is tokenized on first use. */
export class Body {
  private cached?: readonly Token[];

  constructor(private readonly source: string) {}

  private get tokens(): readonly Token[] {
    return (this.cached ??= tokenize(this.source));
  }

  private valueAt(at: number): string {
    return this.tokens[at]?.value ?? '';
  }

  /** Whether the name or the pattern at `at` binds `name`. */
  private binds(at: number, name: string): boolean {
    return this.tokens
      .slice(at, this.tokens[at]!.last + 1)
      .some(({ value }, index) => value === name && this.valueAt(at + index + 1) !== '.');
  }

  /** Whether the token at `at` is the parameters of a function, or the name of its only one. */
  private isParameters(at: number): boolean {
    const next = this.valueAt(this.tokens[at]!.last + 1);
    const isStatement = /^(?:if|for|while|switch|with|await)$/.test(this.valueAt(at - 1));
    return next === '=>' || (this.valueAt(at) === '(' && next === '{' && !isStatement);
  }

  /** The last token of the block or the expression that starts at `from`. */
  private endOf(from: number): number {
    let last = this.tokens[from]?.last ?? from;
    while (this.valueAt(from) !== '{' && !/^[,;)\]}]?$/.test(this.valueAt(last + 1))) {
      const next = this.tokens[last + 1]!;
      if (next.startsLine && next.kind === 'name') break;
      last = next.last;
    }
    return last;
  }

  /** If an inner scope with its own `name` opens at `at`, the last token of that scope. */
  private endOfShadow(at: number, name: string): number | undefined {
    const { last, value } = this.tokens[at]!;
    if (this.isParameters(at)) {
      const isArrow = this.valueAt(last + 1) === '=>';
      const shadows = name === 'arguments' ? !isArrow : this.binds(at, name);
      return shadows ? this.endOf(last + 1 + Number(isArrow)) : undefined;
    }
    if (value !== '{' && !/^(?:for|await)$/.test(this.valueAt(at - 1))) return undefined;
    const declares = itemsIn(this.tokens, at)
      .flat()
      .filter((index) => DECLARES.test(this.valueAt(index - 1)) && this.valueAt(index) !== '(')
      .some((index) => this.binds(index, name));
    return declares ? (value === '(' ? this.endOf(last + 1) : last) : undefined;
  }

  /** The indexes of the tokens that are the variable `name`. */
  private usesOf(name: string): number[] {
    const uses: number[] = [];
    for (let at = 0; this.source.includes(name) && at < this.tokens.length; at++) {
      const shadowEnd = this.endOfShadow(at, name);
      if (shadowEnd !== undefined) at = shadowEnd;
      else if (this.valueAt(at) === name && !this.isProperty(at)) uses.push(at);
    }
    return uses;
  }

  private isProperty(at: number): boolean {
    const [before, after] = [this.valueAt(at - 1), this.valueAt(at + 1)];
    const isMethod = after === '(' && this.isParameters(at + 1);
    return /^\??\.$/.test(before) || (/^[{,]$/.test(before) && after === ':') || isMethod;
  }

  /** The keys that are read at one use: in `row.a`, `row['a']` or `const { a } = row`. */
  private keysAt(at: number, withoutDefaults: boolean = false): string[] {
    const { tokens } = this;
    const key = tokens[at + 2];
    if (/^\??\.$/.test(this.valueAt(at + 1)) && key?.kind === 'name') return [key.value];
    if (this.valueAt(at + 1) === '[')
      return key?.kind === 'string' && this.valueAt(at + 3) === ']' ? [key.value.slice(1, -1)] : [];
    if (this.valueAt(at - 2) + this.valueAt(at - 1) !== '}=') return [];
    return itemsIn(tokens, tokens[at - 2]!.parent)
      .filter((item) => !withoutDefaults || item.every((index) => this.valueAt(index) !== '='))
      .flatMap(([first]) => (tokens[first!]!.kind === 'name' ? this.valueAt(first!) : []));
  }

  uses(name: string): boolean {
    return this.usesOf(name).length > 0;
  }

  keysOf(name: string): string[] {
    return [...new Set(this.usesOf(name).flatMap((at) => this.keysAt(at)))];
  }

  /** The keys that it reads, but for those that it gives a value or a default. */
  requiredKeysOf(name: string): string[] {
    const assigns = (at: number): boolean => /^(?:\?\?|\|\|)?=$/.test(this.valueAt(at));
    const uses = this.usesOf(name);
    if (uses.some((at) => assigns(at + 1))) return [];
    const set = uses.flatMap((at) => (assigns(at + 3) ? this.keysAt(at) : []));
    return uses.flatMap((at) => this.keysAt(at, true)).filter((key) => !set.includes(key));
  }

  /** Whether it uses the object itself, and not only keys that are written out. */
  usesWhole(name: string): boolean {
    return this.usesOf(name).some((at) => this.keysAt(at).length === 0);
  }

  /** Whether it calls the function, or hands it to a promise or a timer. */
  callsBack(name: string): boolean {
    return this.usesOf(name).some(
      (at) =>
        this.valueAt(at + 1) === '(' ||
        (this.valueAt(at - 1) === '(' && SCHEDULES.test(this.valueAt(at - 2))),
    );
  }

  /** Whether it calls or constructs anything by one of these names. */
  calls(names: RegExp): boolean {
    return (
      names.test(this.source) &&
      this.tokens.some(
        ({ value }, at) =>
          names.exec(value)?.[0] === value &&
          this.valueAt(at + 1) === '(' &&
          !this.isParameters(at + 1),
      )
    );
  }
}

import type { Token } from './tokens';

/** The names that a file declares, by the bracket in which each is visible. */
export class Declarations {
  /** From `scope name` to the index of the initializer, or to -1 if there is none to see. */
  private readonly initializers = new Map<string, number>();

  constructor(private readonly tokens: readonly Token[]) {
    const inDeclaration = new Set<number>();
    tokens.forEach(({ kind, value, parent }, at) => {
      if (/^(?:const|let|var)$/.test(value) && this.valueAt(at - 1) !== 'as')
        inDeclaration.add(parent);
      if (value === ';') inDeclaration.delete(parent);
      const before = this.valueAt(at - 1);
      const declared = /^(?:const|let|var)$/.test(before)
        ? this.valueAt(at - 2) !== 'as'
        : before === ',' && inDeclaration.has(parent);
      if (declared && kind === 'name') this.declare(parent, value, this.findInitializer(at));
      else if (declared || (kind === 'name' && /^(?:function|class)$/.test(before)))
        this.hide(at, parent);
      if (value === '(' || (kind === 'name' && this.valueAt(at + 1) === '=>'))
        this.declareParameters(at);
    });
  }

  /**
   * The initializer of the name used at `at`: -1 if it has none, `undefined` if it is not declared.
   */
  resolve(at: number): number | undefined {
    const { value } = this.tokens[at]!;
    for (let scope = at; scope !== -1;) {
      scope = this.tokens[scope]!.parent;
      const initializer = this.initializers.get(`${scope} ${value}`);
      if (initializer !== undefined) return initializer;
    }
    return undefined;
  }

  private valueAt(at: number): string {
    return this.tokens[at]?.value ?? '';
  }

  private declare(scope: number, name: string, initializer: number): void {
    this.initializers.set(`${scope} ${name}`, initializer);
  }

  /** Declares the name at `at`, or each name that the bracket there binds, with no known value. */
  private hide(at: number, scope: number): void {
    for (let inner = at; inner <= this.tokens[at]!.last; inner++) {
      const { kind, value } = this.tokens[inner]!;
      if (
        kind === 'name' &&
        (inner === at || /^(?:[([{,:]|\.\.\.|const|let|var)$/.test(this.valueAt(inner - 1)))
      ) {
        this.declare(scope, value, -1);
      }
    }
  }

  /** Steps over a type annotation to the `=`. */
  private findInitializer(name: number): number {
    let at = name + 1;
    if (this.valueAt(at) === ':') {
      while (this.tokens[at]?.startsLine === false && !/^[=;]$/.test(this.valueAt(at)))
        at = this.tokens[at]!.last + 1;
    }
    return this.valueAt(at) === '=' ? at + 1 : -1;
  }

  private declareParameters(at: number): void {
    if (/^(?:if|while|switch|with)$/.test(this.valueAt(at - 1))) return;
    let body = this.tokens[at]!.last + 1;
    // A return type: `(table: string): void {`.
    if (this.valueAt(body) === ':' && /^(?:\{|=>)$/.test(this.valueAt(body + 2))) body += 2;
    if (this.valueAt(body) === '{') this.hide(at, body);
    else if (this.valueAt(body) === '=>') {
      // With no braces, the nearest scope that the body can be given is the next call's brackets.
      let scope = body + 1;
      while (this.tokens[scope]?.kind === 'name' || this.valueAt(scope) === '.') scope++;
      if (/^[({]$/.test(this.valueAt(scope))) this.hide(at, scope);
    }
  }
}

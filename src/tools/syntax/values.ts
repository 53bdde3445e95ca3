// What an expression stands for, as far as its own file shows.

import type { Scope } from 'eslint';
import type * as Ast from 'estree';
import type { Syntax } from './parse';

export const UNKNOWN = Symbol('unknown');

/** A module and the names that lead into it. A global has no module. */
export interface Export {
  readonly module?: string;
  readonly path: readonly string[];
}

interface ImportEquals {
  readonly id?: Ast.Identifier;
  readonly moduleReference?: { readonly expression?: Ast.Node };
}

/** An expression without TypeScript's `as`, `satisfies` and `!`, and without `?.`. */
function bare(node: Ast.Node): Ast.Node {
  const isWrapper = /^(?:TS(?:As|Satisfies|NonNull)|Chain)Expression$/.test(node.type);
  return isWrapper ? bare((node as Ast.ChainExpression).expression) : node;
}

export function keyOf({ key, computed }: { key: Ast.Node; computed: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export class Values {
  private readonly definitions = new Map<Ast.Node, Scope.Definition>();

  /** The modules of TypeScript's `import name = require(…)`, which not every analyser knows. */
  private readonly required = new Map<string, Ast.Node | undefined>();

  constructor({ ast, scopeManager }: Syntax) {
    const variables = scopeManager.scopes.flatMap((scope) => scope.variables);
    for (const { defs, identifiers, references } of variables) {
      const names = [...identifiers, ...references.map(({ identifier }) => identifier as Ast.Node)];
      for (const name of defs.length > 0 ? names : []) this.definitions.set(name, defs.at(-1)!);
    }
    for (const { id, moduleReference } of ast.body as ImportEquals[])
      if (moduleReference) this.required.set(id!.name, moduleReference.expression);
  }

  /** The expression behind a variable that is declared with one. Any other is its own. */
  follow(given: Ast.Node, hops: number = 10): Ast.Node {
    const node = bare(given);
    const { id, init } = (this.definitions.get(node)?.node ??
      {}) as Partial<Ast.VariableDeclarator>;
    return id?.type === 'Identifier' && init && hops > 0 ? this.follow(init, hops - 1) : node;
  }

  /** The import, the `require` or the global that an expression leads back to. */
  exportOf(given: Ast.Node, hops: number = 20): Export | undefined {
    const node = this.follow(given);
    const inside = (holder: Ast.Node, ...keys: string[]): Export | undefined => {
      const outer = hops > 0 ? this.exportOf(holder, hops - 1) : undefined;
      return outer && { ...outer, path: [...outer.path, ...keys] };
    };
    if (node.type === 'AwaitExpression') return inside(node.argument);
    if (node.type === 'MemberExpression')
      return inside(node.object, keyOf({ ...node, key: node.property }) ?? '');
    if (node.type === 'ImportExpression') return this.moduleNamed(node.source);
    if (node.type === 'CallExpression') {
      const { callee, arguments: args } = node;
      const loads = /^(?:require|Import)$/.test((callee as Ast.Identifier).name ?? callee.type);
      if (loads) return args[0] && this.moduleNamed(args[0]);
      const member = inside(callee);
      return member?.path.at(-1) === 'with'
        ? { ...member, path: member.path.slice(0, -1) }
        : undefined;
    }
    if (node.type !== 'Identifier') return undefined;
    if (this.required.get(node.name)) return this.moduleNamed(this.required.get(node.name)!);
    const definition = this.definitions.get(node);
    if (!definition) return { path: [node.name] };
    if (definition.type === 'ImportBinding') {
      const { imported } = definition.node as Partial<Ast.ImportSpecifier>;
      const module = String(definition.parent.source?.value);
      return { module, path: imported ? [keyOf({ key: imported, computed: false })!] : [] };
    }
    const { id, init } = definition.node as Partial<Ast.VariableDeclarator>;
    const property = (id?.type === 'ObjectPattern' ? id.properties : []).find(
      (one): one is Ast.AssignmentProperty => 'value' in one && one.value === definition.name,
    );
    return property && init ? inside(init, keyOf(property) ?? '') : undefined;
  }

  private moduleNamed(node: Ast.Node): Export {
    return { module: String(this.constantOf(node)), path: [] };
  }

  /** Strings, numbers and the like, and lists of them. Any other value is `UNKNOWN`. */
  constantOf(given: Ast.Node): unknown {
    const node = bare(given);
    if (node.type === 'Literal') return node.value;
    const negated = node.type === 'UnaryExpression' && node.operator === '-' && node.argument;
    if (negated && negated.type === 'Literal') return -Number(negated.value);
    if (node.type === 'TemplateLiteral' && node.quasis.length === 1)
      return node.quasis[0]!.value.cooked;
    if (node.type !== 'ArrayExpression') return UNKNOWN;
    const items = node.elements.map((item) => (item ? this.constantOf(item) : UNKNOWN));
    return items.includes(UNKNOWN) ? UNKNOWN : items;
  }

  /** The keys and values of an object that shows all of its keys. */
  entriesOf(given: Ast.Node): [string, Ast.Node][] | undefined {
    const node = this.follow(given);
    if (node.type !== 'ObjectExpression') return undefined;
    const entries = node.properties.map((property) =>
      property.type === 'Property' ? [keyOf(property), property.value] : [],
    );
    return entries.every(([key]) => key !== undefined)
      ? (entries as [string, Ast.Node][])
      : undefined;
  }
}

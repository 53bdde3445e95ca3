// What an expression stands for, as far as its own file shows.

import type { Scope } from 'eslint';
import type * as Ast from 'estree';
import type { ParsedSource } from './parse';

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

/** TypeScript's `as`, `satisfies`, `!`, `<T>value` and `value<T>`, and a chain with `?.`. */
const WRAPPERS = [
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'ChainExpression',
];

/** A value of one of these kinds is made in the file itself, and so is not this library's. */
const OWN_VALUES = [
  'ArrowFunctionExpression',
  'FunctionExpression',
  'ClassExpression',
  'ObjectExpression',
];

/** An entry of this library, as Node or Deno names it. */
export const OWN_MODULE = /^(?:npm:)?specify-each(?:@[^/]+)?(?:\/\w+)?$/;

/** Names may refer to each other in a circle. */
const MAX_HOPS = 20;

function bare(node: Ast.Node): Ast.Node {
  return WRAPPERS.includes(node.type) ? bare((node as Ast.ChainExpression).expression) : node;
}

export function keyOf({ key, computed }: { key: Ast.Node; computed: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export class Values {
  private readonly definitions = new Map<Ast.Node, Scope.Definition>();

  /** The modules of TypeScript's `import name = require(…)`, which not every analyser knows. */
  private readonly required = new Map<string, Ast.Node | undefined>();

  constructor({ ast, scopeManager }: ParsedSource) {
    const variables = scopeManager.scopes.flatMap((scope) => scope.variables);
    for (const { defs, identifiers, references } of variables) {
      const names = [...identifiers, ...references.map(({ identifier }) => identifier as Ast.Node)];
      const definition = defs.at(-1);
      if (definition) for (const name of names) this.definitions.set(name, definition);
    }
    for (const { id, moduleReference } of ast.body as ImportEquals[])
      if (moduleReference) this.required.set(id!.name, moduleReference.expression);
  }

  /** The expression behind a variable that is declared with one. Any other is its own. */
  follow(given: Ast.Node, hops: number = MAX_HOPS): Ast.Node {
    const node = bare(given);
    const { id, init } = (this.definitions.get(node)?.node ??
      {}) as Partial<Ast.VariableDeclarator>;
    return id?.type === 'Identifier' && init && hops > 0 ? this.follow(init, hops - 1) : node;
  }

  /**
   * The import, the `require` or the global that an expression leads back to. A name that cannot be
   * traced, such as a parameter, is taken for the global that is spelt the same.
   */
  exportOf(given: Ast.Node, hops: number = MAX_HOPS): Export | undefined {
    if (hops === 0) return undefined;
    const node = bare(given);
    switch (node.type) {
      case 'Identifier':
        return this.exportOfName(node, hops - 1);
      case 'MemberExpression':
        return this.memberOf(node.object, keyOf({ ...node, key: node.property }) ?? '', hops - 1);
      case 'CallExpression':
        return this.exportOfCall(node, hops - 1);
      case 'AwaitExpression':
        return this.exportOf(node.argument, hops - 1);
      case 'ImportExpression':
        return this.moduleNamed(node.source);
      default:
        return undefined;
    }
  }

  /** `specifyEach` is this library's on any holder that the file has not made, as on `window.X`. */
  private memberOf(holder: Ast.Node, key: string, hops: number): Export | undefined {
    const outer = this.exportOf(holder, hops);
    if (key === 'specifyEach' && !outer?.module && !this.isOwnValue(holder)) return { path: [key] };
    return outer && { ...outer, path: [...outer.path, key] };
  }

  private isOwnValue(node: Ast.Node): boolean {
    return OWN_VALUES.includes(this.follow(node).type);
  }

  /** A `require`, under any name, or a call of `.with`, which gives the same functions again. */
  private exportOfCall(call: Ast.CallExpression, hops: number): Export | undefined {
    const { callee, arguments: args } = call;
    const loaded = args[0] && this.moduleNamed(args[0]);
    const calleeName = callee.type === 'Identifier' ? callee.name : (callee.type as string);
    const isLoader = calleeName === 'require' || calleeName === 'Import';
    if (isLoader || (args.length === 1 && OWN_MODULE.test(loaded!.module!))) return loaded;
    const member = this.exportOf(callee, hops);
    if (member?.path.at(-1) !== 'with') return undefined;
    return { ...member, path: member.path.slice(0, -1) };
  }

  private exportOfName(node: Ast.Identifier, hops: number): Export | undefined {
    const required = this.required.get(node.name);
    if (required) return this.moduleNamed(required);
    const bySpelling = { path: [node.name] };
    const definition = this.definitions.get(node);
    if (!definition || definition.type === 'Parameter') return bySpelling;
    if (definition.type === 'ImportBinding') {
      const { imported } = definition.node as Partial<Ast.ImportSpecifier>;
      const module = String(definition.parent.source?.value);
      return { module, path: imported ? [keyOf({ key: imported, computed: false })!] : [] };
    }
    if (definition.type !== 'Variable') return undefined;
    const { id, init } = definition.node;
    if (!init) return bySpelling;
    if (this.isOwnValue(init)) return undefined;
    if (id.type === 'Identifier') return this.exportOf(init, hops) ?? bySpelling;
    const properties = id.type === 'ObjectPattern' ? id.properties : [];
    const property = properties.find(
      (one): one is Ast.AssignmentProperty => 'value' in one && one.value === definition.name,
    );
    const key = property && keyOf(property);
    if (key === undefined) return bySpelling;
    const holder = this.exportOf(init, hops);
    const isTraced = holder && (holder.module !== undefined || holder.path[0] === 'specifyEach');
    return isTraced ? this.memberOf(init, key, hops) : { path: [key] };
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

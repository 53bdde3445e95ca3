import type * as Ast from 'acorn';
import { problemOf, TableError } from '../../base/errors';
import { TOO_DEEP } from '../../base/limits';
import { messageOf } from '../../base/text/inspect';
import type { Range } from '../../base/text/positions';
import { quote } from '../../base/text/printable';
import { FORBIDDEN_KEYS, isCallable, isConstructible, isStatic, TYPES_FOR_ANY } from './builtins';
import { lookUp, unknownName, type Names } from './names';
import { BINARY, UNARY } from './operators';
import { isStackOverflow } from './parse';
import { errorIn, refusal } from './problems';
import { SizeMeter } from './size';

type Callable = (...args: unknown[]) => unknown;

/** The value of the rest of an optional chain, once a `?.` has met `null` or `undefined`. */
const CUT_SHORT = Symbol('cut short');

function toKey(value: unknown): PropertyKey {
  return typeof value === 'symbol' ? value : String(value);
}

/** Computes the value of a syntax tree that `checkSyntax` has passed. */
export class Walker {
  private readonly meter = new SizeMeter();
  /** The values that came from `scope` or `this`. A literal may call any of their methods. */
  private readonly userValues = new Set<unknown>();
  /** The object of the member expression that was read last: `this`, should a call follow. */
  private receiver: unknown;
  private failure?: TableError;

  constructor(
    private readonly source: string,
    private readonly names: Names,
  ) {}

  value(node: Ast.AnyNode): unknown {
    try {
      return this.compute(node);
    } catch (thrown) {
      // The innermost node names the place.
      this.failure ??= this.explain(thrown, node);
      throw this.failure;
    }
  }

  private explain(thrown: unknown, at: Range): TableError {
    const problem = problemOf(thrown);
    if (problem && !problem.excerpt && !problem.location) return errorIn(this.source, at, problem);
    if (isStackOverflow(thrown) && this.userValues.size === 0)
      return errorIn(this.source, at, TOO_DEEP);
    return errorIn(this.source, at, {
      code: 'BAD_LITERAL',
      problem: `this literal threw ${thrown instanceof Error ? `${thrown.name}: ` : ''}${messageOf(thrown)}`,
      remedy: 'Correct the literal. To test that something throws, call it in the test itself.',
      cause: thrown,
    });
  }

  private compute(node: Ast.AnyNode): unknown {
    switch (node.type) {
      case 'Literal':
        return node.regex ? new RegExp(node.regex.pattern, node.regex.flags) : node.value;
      case 'Identifier':
        return this.name(node.name);
      case 'ArrayExpression':
        return this.list(node.elements);
      case 'ObjectExpression':
        return this.object(node);
      case 'UnaryExpression':
        return UNARY[node.operator]!(this.value(node.argument) as number);
      case 'BinaryExpression':
        return this.binary(node);
      case 'LogicalExpression':
        return this.logical(node);
      case 'ConditionalExpression':
        return this.value(this.value(node.test) ? node.consequent : node.alternate);
      case 'ChainExpression': {
        const value = this.value(node.expression);
        return value === CUT_SHORT ? undefined : value;
      }
      case 'MemberExpression':
        return this.member(node);
      default:
        return this.call(node as Ast.CallExpression | Ast.NewExpression);
    }
  }

  private fromUser(value: unknown): unknown {
    this.userValues.add(value);
    return value;
  }

  private name(name: string): unknown {
    const found = lookUp(name, this.names);
    if (!found) throw new TableError(unknownName(name, this.names));
    return found.builtIn ? found.value : this.fromUser(found.value);
  }

  private list(elements: readonly (Ast.Expression | Ast.SpreadElement | null)[]): unknown[] {
    const list: unknown[] = [];
    let size = 0;
    const add = (item: unknown): void => {
      size = this.meter.check(size + this.meter.sizeOf(item));
      list.push(item);
    };
    for (const element of elements) {
      if (element === null) list.length++;
      else if (element.type !== 'SpreadElement') add(this.value(element));
      else {
        const before = list.length;
        const items = this.value(element.argument) as Iterable<unknown>;
        for (const item of items) add(item);
        this.meter.spend(list.length - before);
      }
    }
    return this.meter.record(list, size);
  }

  private object({ properties }: Ast.ObjectExpression): object {
    // With no prototype until the end, a spread `__proto__` key is plain data, as in JavaScript.
    const object = Object.create(null) as Record<PropertyKey, unknown>;
    let size = 0;
    for (const property of properties) {
      const spread = property.type === 'SpreadElement';
      const key = spread ? undefined : this.key(property.key, property.computed);
      if (key === '__proto__') throw new TableError(refusal(quote(key)));
      const value = this.value(spread ? property.argument : property.value);
      size = this.meter.check(size + this.meter.sizeOf(value));
      if (key !== undefined) object[key] = value;
      else {
        this.meter.spend(this.meter.sizeOf(value));
        Object.assign(object, value);
      }
    }
    return this.meter.record(Object.setPrototypeOf(object, Object.prototype) as object, size);
  }

  private key(node: Ast.AnyNode, computed: boolean): PropertyKey {
    return !computed && node.type === 'Identifier' ? node.name : toKey(this.value(node));
  }

  private binary({ operator, left, right }: Ast.BinaryExpression): unknown {
    const a = this.value(left);
    const b = this.value(right);
    this.meter.beforeOperator(operator, a, b);
    return this.meter.record(BINARY[operator](a as number, b as number), 1);
  }

  private logical({ operator, left, right }: Ast.LogicalExpression): unknown {
    const value = this.value(left);
    if (operator === '&&') return value && this.value(right);
    return operator === '||' ? value || this.value(right) : (value ?? this.value(right));
  }

  private member(node: Ast.MemberExpression): unknown {
    const object = this.value(node.object);
    if (object === CUT_SHORT || (node.optional && object == null)) return CUT_SHORT;
    const key = this.key(node.property, node.computed);
    if (FORBIDDEN_KEYS.has(key)) throw new TableError(refusal(quote(String(key))));
    const value = (object as Record<PropertyKey, unknown>)[key];
    this.receiver = object;
    if (this.userValues.has(object)) return this.fromUser(value);

    // Checked as it is read, so that no function off the list can be passed on or called later.
    const allowed =
      typeof object === 'function'
        ? isStatic(object, key)
        : typeof value !== 'function' ||
          isCallable(value) ||
          isConstructible(value) ||
          this.userValues.has(value);
    if (!allowed)
      throw new TableError(refusal(`${this.textOf(node)}, which is not one of its built-ins`));
    return value;
  }

  /** The arguments of a call such as `any(String)`, whose type has no name elsewhere in a literal. */
  private typeForAny(
    callee: unknown,
    node: Ast.CallExpression | Ast.NewExpression,
  ): unknown[] | undefined {
    const [type, ...others] = node.arguments;
    const isAny = callee !== undefined && callee === this.names.matchers?.any;
    if (!isAny || type?.type !== 'Identifier' || others.length > 0) return undefined;
    if (!TYPES_FOR_ANY.includes(type.name) || lookUp(type.name, this.names)) return undefined;
    return [Reflect.get(globalThis, type.name) as unknown];
  }

  private call(node: Ast.CallExpression | Ast.NewExpression): unknown {
    const construct = node.type === 'NewExpression';
    const callee = this.value(node.callee);
    if (callee === CUT_SHORT || (!construct && node.optional && callee == null)) return CUT_SHORT;
    const target = node.callee.type === 'ChainExpression' ? node.callee.expression : node.callee;
    const self = target.type === 'MemberExpression' ? this.receiver : undefined;
    const args = this.typeForAny(callee, node) ?? this.list(node.arguments);
    if (typeof callee !== 'function')
      throw new TypeError(`${this.textOf(node.callee)} is not a function`);
    const invoke = (): unknown =>
      construct ? Reflect.construct(callee, args) : Reflect.apply(callee as Callable, self, args);

    if (!(construct ? isConstructible(callee) : isCallable(callee))) {
      if (this.userValues.has(callee)) return this.fromUser(invoke());
      throw new TableError(refusal(`${this.textOf(node)}, which is not one of its built-ins`));
    }
    const size = this.meter.beforeCall(callee, self, args);
    const result = this.meter.record(invoke(), size);
    return this.userValues.has(callee) ? this.fromUser(result) : result;
  }

  private textOf({ start, end }: Range): string {
    return quote(this.source.slice(start, end));
  }
}

// The places in a script whose counts show what a call has done, and the script's constants. Nothing
// is instrumented: V8 counts every block, and a probe reads the count at one offset.

import type * as Acorn from 'acorn';
import { onFirstUse } from '../../base/system';
import { nodesIn } from '../../base/values';
import type { Feature } from './subject';

const acorn = onFirstUse(() => {
  return require('acorn') as typeof Acorn;
});

/** How often something has happened, given how often the code at each offset has run. */
type Count = (countAt: (offset: number) => number) => number;

export interface Probe {
  readonly feature: Feature;
  readonly offset: number;
  readonly count: Count;
}

const ORDER_OPERATORS = ['<', '<=', '>', '>='];
const RUNS_CODE =
  /^(?:Expression|Return|Throw|If|Switch|Break|Continue|For\w*|While|DoWhile)Statement$|^VariableDeclaration$/;

export function parseScript(source: string): Acorn.AnyNode[] {
  for (const sourceType of ['script', 'module'] as const) {
    try {
      const options = {
        ecmaVersion: 'latest',
        sourceType,
        allowReturnOutsideFunction: true,
      } as const;
      return nodesIn<Acorn.AnyNode>(acorn().parse(source, options));
    } catch {
      // It may be of the other type.
    }
  }
  return [];
}

function runsOf({ start }: Acorn.Node): Count {
  return (countAt) => countAt(start);
}

function minus(whole: Count, part: Count): Count {
  return (countAt) => whole(countAt) - part(countAt);
}

class ProbeMaker {
  readonly probes: Probe[] = [];
  /** The parts of conditions that have their probes. */
  private readonly done = new Set<Acorn.AnyNode>();

  /** `placeOf` gives no place for code that a compiler has added. */
  constructor(private readonly placeOf: (offset: number) => string | undefined) {}

  private addCode(node: Acorn.Node): void {
    const feature = { kind: 'code', place: this.placeOf(node.start) } as const;
    this.probes.push({ feature, offset: node.start, count: runsOf(node) });
  }

  private addOutcomes(node: Acorn.AnyNode, whenTrue: Count, whenFalse: Count): void {
    const place = this.placeOf(node.start);
    const isTrue: Feature = { kind: 'condition', place };
    const isFalse: Feature = { kind: 'condition', place };
    if (node.type === 'BinaryExpression' && ORDER_OPERATORS.includes(node.operator)) {
      Object.assign(isTrue, { opposite: isFalse });
      Object.assign(isFalse, { opposite: isTrue });
    }
    this.probes.push({ feature: isTrue, offset: node.start, count: whenTrue });
    this.probes.push({ feature: isFalse, offset: node.start, count: whenFalse });
  }

  /** How often each operand was true follows from how often the next one ran, and the whole was true. */
  private addCondition(node: Acorn.AnyNode, whenTrue: Count): void {
    this.done.add(node);
    const whenFalse = minus(runsOf(node), whenTrue);
    if (node.type === 'UnaryExpression' && node.operator === '!')
      return this.addCondition(node.argument, whenFalse);
    if (node.type !== 'LogicalExpression' || node.operator === '??')
      return this.addOutcomes(node, whenTrue, whenFalse);
    const leftIsTrue = this.addLeftOperand(node);
    this.addCondition(node.right, node.operator === '&&' ? whenTrue : minus(whenTrue, leftIsTrue));
  }

  /** Gives how often the left operand was true. */
  private addLeftOperand({ operator, left, right }: Acorn.LogicalExpression): Count {
    const whenTrue = operator === '&&' ? runsOf(right) : minus(runsOf(left), runsOf(right));
    this.addCondition(left, whenTrue);
    return whenTrue;
  }

  /** A node must come after those around it. */
  add(node: Acorn.AnyNode): void {
    if (RUNS_CODE.test(node.type)) this.addCode(node);
    if (node.type === 'ArrowFunctionExpression' && node.expression) this.addCode(node.body);
    if (node.type === 'SwitchCase') this.addCode(node);
    if (node.type === 'IfStatement' || node.type === 'ConditionalExpression')
      this.addCondition(node.test, runsOf(node.consequent));
    if (node.type === 'ConditionalExpression') {
      this.addCode(node.consequent);
      this.addCode(node.alternate);
    }
    if (node.type === 'LogicalExpression' && !this.done.has(node)) {
      this.addLeftOperand(node);
      this.addCode(node.right);
    }
  }
}

export function probesIn(
  nodes: readonly Acorn.AnyNode[],
  placeOf: (offset: number) => string | undefined,
): Probe[] {
  const maker = new ProbeMaker(placeOf);
  for (const node of nodes) maker.add(node);
  return maker.probes.sort((a, b) => a.offset - b.offset);
}

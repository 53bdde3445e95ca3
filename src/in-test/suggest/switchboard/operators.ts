// JavaScript's operators as functions.

type Operator = (left: never, right: never) => unknown;

// The operands may be anything. The types only keep the compiler quiet.
const OPERATORS: Readonly<Record<string, Operator>> = {
  '<': (a: number, b: number) => a < b,
  '<=': (a: number, b: number) => a <= b,
  '>': (a: number, b: number) => a > b,
  '>=': (a: number, b: number) => a >= b,
  '==': (a: number, b: number) => a == b,
  '!=': (a: number, b: number) => a != b,
  '===': (a: number, b: number) => a === b,
  '!==': (a: number, b: number) => a !== b,
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
  '%': (a: number, b: number) => a % b,
};

export function operate(operator: string, left: unknown, right: unknown): unknown {
  return OPERATORS[operator]!(left as never, right as never);
}

/** Whether `&&`, `||` or `??` gives its left side, and leaves the right one out. */
export function shortCircuits(operator: string, left: unknown): boolean {
  if (operator === '??') return left != null;
  return operator === '||' ? Boolean(left) : !left;
}

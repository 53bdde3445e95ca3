import type * as Acorn from 'acorn';
import { problemOf } from '../../base/errors';
import { MAX_NESTING, TOO_DEEP } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import { errorIn, refusal } from './problems';

/** The part of acorn's parser that its plugins build on; its declarations leave this out. */
interface Extensible {
  type: Acorn.TokenType;
  input: string;
  value: unknown;
  start: number;
  end: number;
  next(liberal?: boolean): void;
  nextToken(): void;
  unexpected(at?: number): never;
  startNode(): Acorn.Node;
  finishNode(node: Acorn.Node, type: string): Acorn.Expression;
  parseExpression(): Acorn.Expression;
  parseExprAtom(...rest: unknown[]): Acorn.Expression;
  parseMaybeUnary(...rest: unknown[]): Acorn.Expression;
}

type Parse = (source: string) => Acorn.Expression;

const STATEMENT =
  /^(?:break|class|const|continue|debugger|do|export|for|if|import|let|return|switch|throw|try|var|while|with)\b|^;/;

/** How V8, acorn and SpiderMonkey say that the stack is full. */
const STACK_OVERFLOW = /call stack size|stack space|much recursion/;
/** acorn ends a message with its line and column. */
const POSITION = / \(\d+:\d+\)$/;

function makeParser(): Parse {
  const { Parser, tokTypes } = require('acorn') as typeof Acorn;
  const Base = Parser as unknown as new (options: Acorn.Options, input: string) => Extensible;
  const openers = [tokTypes.bracketL, tokTypes.braceL, tokTypes.parenL];
  // As a regex literal, this would be compiled as the library loads.
  const identifier = new RegExp(String.raw`^[\p{ID_Start}_$][\p{ID_Continue}$]*`, 'u');

  class LiteralParser extends Base {
    private depth = 0;

    // Every operand passes through here, once for each level that it is nested.
    override parseMaybeUnary(...rest: unknown[]): Acorn.Expression {
      const depth = openers.includes(this.type) ? this.depth + 1 : this.depth;
      if (depth > MAX_NESTING) {
        throw errorIn(this.input, this, TOO_DEEP);
      }
      this.depth++;
      const operand = super.parseMaybeUnary(...rest);
      this.depth--;
      return operand;
    }

    // symbol = ":" name      where an operand is due
    override parseExprAtom(...rest: unknown[]): Acorn.Expression {
      if (this.type !== tokTypes.colon) return super.parseExprAtom(...rest);
      const node = this.startNode();
      const name = identifier.exec(this.input.slice(this.end))?.[0];
      if (name === undefined) this.unexpected();
      // As a property name, a keyword such as `:class` is an ordinary word to the tokenizer.
      this.type = tokTypes.dot;
      this.next();
      this.next(true);
      return this.finishNode(Object.assign(node, { value: Symbol.for(name) }), 'Literal');
    }
  }

  return (source) => {
    const parser = new LiteralParser({ ecmaVersion: 'latest', sourceType: 'module' }, source);
    // Start as if after "(", so that "{" opens an object and not a block.
    parser.type = tokTypes.parenL;
    parser.nextToken();
    const expression = parser.parseExpression();
    if (parser.type !== tokTypes.eof) parser.unexpected();
    return expression;
  };
}

const parser = onFirstUse(makeParser);

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && STACK_OVERFLOW.test(error.message);
}

export function parseExpression(source: string): Acorn.Expression {
  const parse = parser();
  try {
    return parse(source);
  } catch (error) {
    if (problemOf(error)) throw error;
    const { message, pos: start = 0 } = error as Error & { pos?: number };
    const rest = { start, end: source.length };
    if (isStackOverflow(error)) throw errorIn(source, rest, TOO_DEEP);
    if (STATEMENT.test(source.slice(start))) throw errorIn(source, rest, refusal('statements'));
    throw errorIn(source, rest, {
      code: 'BAD_LITERAL',
      problem: `this is not a JavaScript expression: ${message.replace(POSITION, '')}`,
      remedy: 'Correct it, or put text in quotes.',
    });
  }
}

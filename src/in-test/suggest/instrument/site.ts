// One node of the code, as a kind of change sees it.

import type { AnyNode } from 'acorn';
import { shorten } from '../../../base/text/printable';
import type { Edits } from './edits';
import type { ChangeInfo } from './file-info';
import { offsetOfToken } from './syntax';

/** The function that each instrumented file gains. It gives the file's `Probes`. */
export const GET_PROBES = '__specifyEachProbes';
export const PROBES = `${GET_PROBES}()`;

const MAX_SHOWN = 40;
const SPACES = /\s+/g;

export type NewChange = Omit<ChangeInfo, 'path' | 'line' | 'scope'>;

/** Adds its changes to a node, if it has any for that node. */
export type ChangeKind = (site: Site) => void;

export class Site {
  /** `ancestors` has the parent last. `add` gives the id of a new change. */
  constructor(
    readonly node: AnyNode,
    readonly ancestors: readonly AnyNode[],
    readonly source: string,
    readonly edits: Edits,
    readonly add: (change: NewChange) => number,
  ) {}

  get parent(): AnyNode {
    return this.ancestors.at(-1)!;
  }

  /** The code of a node, on one line. */
  codeOf({ start, end }: AnyNode): string {
    return this.source.slice(start, end).replace(SPACES, ' ');
  }

  /** The code of a node, for a report. */
  show(node: AnyNode = this.node): string {
    return shorten(this.codeOf(node), MAX_SHOWN);
  }

  /** Has the expression `code` take the node's place while the change is switched on. */
  replaceWith(code: string, change: NewChange): void {
    const id = this.add(change);
    this.edits.wrap(this.node, `(${PROBES}.isOn(${id}) ? ${code} : (`, '))');
  }

  /** Makes a node the last argument of a probe. `call` is the probe's name and what precedes that argument. */
  pass(node: AnyNode, call: string): void {
    this.edits.wrap(node, `(${PROBES}.${call}(`, ')))');
  }

  replaceOperator(text: string): void {
    const { left, right, operator } = this.node as {
      left: AnyNode;
      right: AnyNode;
      operator: string;
    };
    const start = offsetOfToken(this.source, operator, left.end, right.start);
    this.edits.replace({ start, end: start + operator.length }, text);
  }
}

// Puts every small change into a file's code, each behind a switch. With none switched on, the code
// does what it did.

import { parse, type AnyNode, type Program } from 'acorn';
import { messageOf } from '../../../base/text/inspect';
import { CHANGE_KINDS } from '../changes/list';
import { findConstants, keepConstant, type Constant } from './constants';
import { Edits } from './edits';
import { findExpectedKinds } from './expected-kinds';
import { SWITCHBOARD, type ChangeInfo, type FileInfo, type ScopeInfo } from './file-info';
import { GET_PROBES, PROBES, Site, type NewChange } from './site';
import { linesIn, type SourceLine } from './source-lines';
import { childrenOf, isFunction } from './syntax';
import { noteVocabulary } from './vocabulary';
import { closeStatement, watchEntry, watchLoop, watchTypeTest } from './watches';

/** The older spelling of `with` after an import, which Node 20 has and Acorn does not. */
const IMPORT_ASSERTION = /(\bfrom\s*(?:'[^'\n]*'|"[^"\n]*")[ \t]*)assert(?=\s*\{)/g;

class Instrumenter {
  readonly edits: Edits;
  readonly changes: ChangeInfo[] = [];
  readonly scopes: ScopeInfo[] = [];
  private readonly constants: ReadonlyMap<AnyNode, Constant>;
  private readonly ancestors: AnyNode[] = [];

  constructor(
    private readonly source: string,
    program: Program,
    private readonly lineAt: (offset: number) => SourceLine | undefined,
  ) {
    this.edits = new Edits(source);
    this.constants = findConstants(program, this.edits);
  }

  private addScope(constant?: Constant): number {
    const vocabulary = { names: [], words: [], numbers: [], regexes: [], keys: [] };
    this.scopes.push({ constant: constant?.name, isExported: constant?.isExported, ...vocabulary });
    return this.scopes.length - 1;
  }

  private addChanges(node: AnyNode, scope: number): void {
    // An operator may be on a later line than its left side.
    const offset = 'operator' in node && 'right' in node ? node.right.start : node.start;
    const place = this.lineAt(offset);
    if (!place) return;
    const add = (change: NewChange): number => {
      const line = change.size === 'coarse' ? (this.lineAt(node.start) ?? place) : place;
      this.changes.push({ ...change, ...line, scope });
      return this.changes.length - 1;
    };
    const site = new Site(node, this.ancestors, this.source, this.edits, add);
    for (const addKind of CHANGE_KINDS) addKind(site);
  }

  private probe(node: AnyNode, parent: AnyNode, scope: number): void {
    const { edits } = this;
    if (isFunction(parent) && parent.body === node) watchEntry(node, scope, edits);
    watchTypeTest(node, parent, edits);
    noteVocabulary(node, this.ancestors, this.scopes[scope]!);
    this.addChanges(node, scope);
    watchLoop(node, edits);
  }

  /** Code that is in no function and in no constant runs only as the file loads, and has no scope. */
  visit(node: AnyNode, outerScope?: number): void {
    const parent = this.ancestors.at(-1);
    const constant = this.constants.get(node);
    const scope = constant ? this.addScope(constant) : outerScope;
    if (constant) keepConstant(node, constant, scope!, this.edits);
    if (parent) closeStatement(node, parent, this.source, this.edits);
    if (scope !== undefined) this.probe(node, parent!, scope);
    const innerScope = isFunction(node) ? this.addScope() : scope;
    this.ancestors.push(node);
    for (const child of childrenOf(node)) this.visit(child, innerScope);
    this.ancestors.pop();
  }
}

function parseAs(sourceType: 'script' | 'module', source: string): Program {
  const options = { sourceType, ecmaVersion: 'latest', allowReturnOutsideFunction: true } as const;
  return parse(source.replace(IMPORT_ASSERTION, '$1with  '), options);
}

function parseFile(source: string): Program {
  try {
    return parseAs('script', source);
  } catch {
    return parseAs('module', source);
  }
}

/** A function declaration is hoisted, so it works from the file's first line, and in a cycle of imports. */
function registration(info: FileInfo): string {
  const json = JSON.stringify(JSON.stringify(info));
  const register = `globalThis[Symbol.for('${SWITCHBOARD}')].register(${json})`;
  return `\n;function ${GET_PROBES}() { return ${GET_PROBES}.probes ??= ${register}; }\n${PROBES};\n`;
}

/** Has a file tell the switchboard that some of its code cannot be changed. */
export function markAsUnread(source: string, path: string, whyUnread: string): string {
  const json = JSON.stringify({ path, whyUnread });
  return `${source}\n;globalThis[Symbol.for('${SWITCHBOARD}')].unread.push(${json});\n`;
}

export interface Instrumented {
  readonly code: string;
  readonly program?: Program;
}

export function instrument(source: string, path: string): Instrumented {
  if (source.includes(GET_PROBES)) return { code: source };
  try {
    const program = parseFile(source);
    const instrumenter = new Instrumenter(source, program, linesIn(path, source));
    instrumenter.visit(program);
    const { edits, changes, scopes } = instrumenter;
    const info = { path, changes, scopes, kinds: findExpectedKinds(program) };
    return { code: edits.apply() + registration(info), program };
  } catch (error) {
    return { code: markAsUnread(source, path, messageOf(error)) };
  }
}

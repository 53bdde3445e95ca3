// The changes that the search is to catch: those in the functions that were entered, and in the
// constants that they read.

import { nodePath } from '../../../base/system';
import { groupBy } from '../../../base/values';
import { decimalsOf, stepped } from '../inputs/decimals';
import { slotsOf, type Inputs } from '../inputs/slots';
import type { InputSpace } from '../inputs/space';
import type { Constants } from '../switchboard/constants';
import type { Change, Scope } from '../switchboard/parts';
import type { Trace } from '../switchboard/trace';

/** A file that only hands the call on has fewer changes than this. */
const MIN_NEAR_CHANGES = 25;

function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(nodePath.join(folder, nodePath.sep));
}

export class Targets {
  readonly all = new Set<Change>();
  private readonly inConstants = new Map<Scope, Change[]>();
  /** For a number of the code, the decimals of the inputs with which it was compared. */
  private readonly decimals = new Map<number, number>();
  private nearPaths: readonly string[] = [];
  private isSpecLeftOut = false;

  /** `within` has the paths of `--in`. */
  constructor(
    private readonly constants: Constants,
    private readonly space: InputSpace,
    private readonly within: readonly string[],
    private readonly specPath: string | undefined,
  ) {}

  /** The near files are those that the table's own rows enter first. The rest may be shared helpers. */
  findNearFiles(traces: readonly Trace[]): void {
    const scopes = new Set(traces.flatMap(({ scopes: entered }) => [...entered]));
    const byPath = groupBy(
      [...scopes].flatMap(({ changes }) => changes),
      ({ path }) => path,
    );
    this.isSpecLeftOut = [...byPath.keys()].some((path) => path !== this.specPath);
    if (this.isSpecLeftOut) byPath.delete(this.specPath ?? '');
    let count = 0;
    for (const [path, changes] of byPath) {
      if (count < MIN_NEAR_CHANGES) this.nearPaths = [...this.nearPaths, path];
      count += changes.length;
    }
  }

  isNear({ path }: Change): boolean {
    return this.within.length > 0 || this.nearPaths.includes(path);
  }

  /** The limits inside a shared helper are for the helper's own tests. */
  private isWanted(change: Change, isRead: boolean): boolean {
    if (this.within.length > 0) return this.within.some((folder) => isInside(change.path, folder));
    if (this.isSpecLeftOut && change.path === this.specPath) return false;
    return isRead || this.isNear(change) || !(change.size === 'limit' || change.number);
  }

  private add(change: Change, isReadByNearCode: boolean): void {
    if (this.all.has(change) || !this.isWanted(change, isReadByNearCode)) return;
    this.all.add(change);
  }

  private learnScope(scope: Scope): void {
    const { vocabulary } = this.space;
    const constants = this.constants.readBy(scope);
    const inConstants = constants.flatMap((constant) => constant.scope.changes);
    this.inConstants.set(scope, inConstants);
    for (const one of [scope, ...constants.map((constant) => constant.scope)]) {
      vocabulary.learn(one);
    }
    for (const { read } of constants) vocabulary.learnValue(read());
    for (const change of scope.changes) this.add(change, false);
    // A compiler's getter for an exported constant has no changes, and stands for the code that calls it.
    const isNear = scope.changes.every((change) => this.isNear(change));
    for (const change of inConstants) this.add(change, isNear);
  }

  private learnDecimals(inputs: Inputs, { comparisons }: Trace): void {
    for (const { shape, value } of slotsOf(inputs)) {
      const decimals = this.space.decimalsAt(shape);
      if (decimals === 0) continue;
      for (const { left, right } of comparisons) {
        const other = left === value ? right : left;
        const isCompared = (left === value || right === value) && typeof other === 'number';
        if (isCompared && !this.decimals.has(other)) this.decimals.set(other, decimals);
      }
    }
  }

  learn(inputs: Inputs, trace: Trace): void {
    for (const scope of trace.scopes) if (!this.inConstants.has(scope)) this.learnScope(scope);
    this.learnDecimals(inputs, trace);
  }

  /** A number's step is as fine as its own digits, or as those of the input that it limits. */
  fixStep(change: Change): void {
    if (!change.number || change.movedTo !== undefined) return;
    const { value, direction } = change.number;
    const isConstant = this.constants.affectedBy(change).length > 0;
    const ofInput = change.size === 'limit' || isConstant ? this.decimals.get(value) : undefined;
    const moved = stepped(value, direction, Math.max(decimalsOf(value), ofInput ?? 0));
    change.movedTo = moved === value ? value + direction : moved;
  }

  /** The targets that could make a difference to a call. */
  touchedIn({ touched, scopes }: Trace): Change[] {
    const inConstants = [...scopes].flatMap((scope) => this.inConstants.get(scope) ?? []);
    return [...new Set([...touched.keys(), ...inConstants])].filter((change) =>
      this.all.has(change),
    );
  }
}

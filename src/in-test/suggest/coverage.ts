// V8's block coverage of the project's own files, as features.

import type { Profiler, Session } from 'node:inspector';
import { toAbsolute } from '../../base/paths';
import { nodePath, withoutStubs } from '../../base/system';
import { lastAtOrBefore } from '../../base/text/positions';
import { constantsIn } from './constants';
import { parseScript, probesIn, type Probe } from './probes';
import { placesIn } from './source-lines';
import type { Constants, Feature, Features } from './subject';

const IN_NODE_MODULES = /[\\/]node_modules[\\/]/;
/** Of the files that were only loaded, this many give their constants. A table of rates may be in one. */
const MAX_LOADED_FILES = 30;

/** One of the project's files, as V8 has compiled it. */
class Script {
  readonly constants: Constants;
  private readonly probes: readonly Probe[];
  private readonly offsets: readonly number[];
  private readonly counts: Int32Array;
  /** The functions that a call has entered, by their start. */
  private readonly entered = new Map<number, Profiler.CoverageRange>();

  constructor(path: string, source: string) {
    const nodes = parseScript(source);
    this.probes = probesIn(nodes, placesIn(path, source));
    this.offsets = this.probes.map(({ offset }) => offset);
    this.counts = new Int32Array(source.length + 1);
    this.constants = constantsIn(nodes);
  }

  private probesWithin({ startOffset, endOffset }: Profiler.CoverageRange): readonly Probe[] {
    const first = lastAtOrBefore(this.offsets, startOffset - 1);
    const last = lastAtOrBefore(this.offsets, endOffset - 1);
    const isInside = ({ offset }: Probe): boolean => startOffset <= offset && offset < endOffset;
    return this.probes.slice(first, last + 1).filter(isInside);
  }

  /** V8 lists a range after those around it, so the last count that is written for an offset is right. */
  featuresIn(functions: readonly Profiler.FunctionCoverage[]): Feature[] {
    const { counts } = this;
    for (const { startOffset, endOffset, count } of functions.flatMap(({ ranges }) => ranges))
      counts.fill(count, startOffset, endOffset);
    const called = functions.map(({ ranges }) => ranges[0]!).filter(({ count }) => count > 0);
    for (const range of called) this.entered.set(range.startOffset, range);
    const countAt = (offset: number): number => counts[offset]!;
    const probes = called.flatMap((range) => this.probesWithin(range));
    return probes.filter(({ count }) => count(countAt) > 0).map(({ feature }) => feature);
  }

  /** The code of the functions that were entered. */
  enteredCode(): Feature[] {
    const ranges = [...this.entered.values()].sort((a, b) => a.startOffset - b.startOffset);
    const probes = ranges.flatMap((range) => this.probesWithin(range));
    return probes.map(({ feature }) => feature).filter(({ kind }) => kind === 'code');
  }
}

export class Coverage {
  /** By V8's id. What is not the project's has no script. */
  private readonly scripts = new Map<string, Script | undefined>();
  private readonly loaded: readonly Script[];
  private readonly entered = new Set<Script>();

  /** No file in the folder `library` counts, even where that is outside node_modules. */
  constructor(
    private readonly session: Session,
    private readonly library: string,
  ) {
    this.post('Debugger.enable');
    this.post('Debugger.setSkipAllPauses', { skip: true });
    const loaded = this.takeFromV8().filter(({ url }) => this.pathOf(url));
    this.loaded = loaded.slice(-MAX_LOADED_FILES).map((one) => this.scriptFor(one)!);
  }

  /** A session with its own thread answers at once. */
  private post<Result>(method: string, parameters?: object): Result {
    let answer: Result | undefined;
    this.session.post(method, parameters, (_, result) => {
      answer = result as Result;
    });
    return answer!;
  }

  private takeFromV8(): Profiler.ScriptCoverage[] {
    return this.post<Profiler.TakePreciseCoverageReturnType>('Profiler.takePreciseCoverage').result;
  }

  private pathOf(url: string): string | undefined {
    if (!url.startsWith('file:') && !nodePath.isAbsolute(url)) return undefined;
    const path = toAbsolute(url);
    return IN_NODE_MODULES.test(path) || path.startsWith(this.library + nodePath.sep)
      ? undefined
      : path;
  }

  private readScript({ scriptId, url }: Profiler.ScriptCoverage): Script | undefined {
    const path = this.pathOf(url);
    if (path === undefined) return undefined;
    const { scriptSource } = this.post<{ scriptSource: string }>('Debugger.getScriptSource', {
      scriptId,
    });
    return withoutStubs(() => new Script(path, scriptSource));
  }

  private scriptFor(coverage: Profiler.ScriptCoverage): Script | undefined {
    if (!this.scripts.has(coverage.scriptId))
      this.scripts.set(coverage.scriptId, this.readScript(coverage));
    return this.scripts.get(coverage.scriptId);
  }

  /** What has run since the last time. */
  take(): Set<Feature> {
    const features = new Set<Feature>();
    for (const coverage of this.takeFromV8()) {
      const script = this.scriptFor(coverage);
      if (!script) continue;
      this.entered.add(script);
      for (const feature of script.featuresIn(coverage.functions)) features.add(feature);
    }
    return features;
  }

  get hasEnteredProject(): boolean {
    return this.entered.size > 0;
  }

  /** Those of the files that were entered come first. */
  constants(): Constants {
    const all = [...this.entered, ...this.loaded].map(({ constants }) => constants);
    return {
      words: [...new Set(all.flatMap(({ words }) => words))],
      numbers: [...new Set(all.flatMap(({ numbers }) => numbers))],
    };
  }

  /** The lines of the entered functions with code that is not among `reached`. */
  linesNotIn(reached: Features): string[] {
    const missed = [...this.entered]
      .flatMap((script) => script.enteredCode())
      .filter((one) => !reached.has(one));
    return [...new Set(missed.flatMap(({ place }) => place ?? []))];
  }
}

// Deno has its own node:test, whose hooks cannot see how a test has ended, nor fail it. So here the
// body itself reports its row and applies `@fails`.

import type { TestContext } from 'node:test';
import { ARGV, builtIn } from '../../base/system';
import type { Done } from '../../cases/case';
import { isBrokenCell } from '../../cases/error-flags';
import { runnerFrom, type Declaration, type TestDeclaration } from '../adapter';
import { reporting, runWithContext } from '../body';
import { checkVersion } from '../detect';
import { unexpectedPass } from '../expected-failure';
import { DENO } from '../list';
import { declareAt } from '../location';
import { failRows } from '../failure';
import { aboveFrames, styleOf, type Style } from '../report/row';
import { noFailingGroups, unsupported } from '../runner';

const { beforeEach, describe, it } = builtIn('node:test');

function style(): Style {
  return styleOf(DENO, ARGV[1], aboveFrames);
}

async function runFailing(declaration: TestDeclaration, context: TestContext): Promise<void> {
  const row = declaration.row!;
  try {
    await runWithContext(declaration, context);
  } catch (thrown) {
    if (!isBrokenCell(thrown)) return;
    throw failRows(thrown, [row], style());
  }
  throw failRows(unexpectedPass(row), [row], style());
}

function bodyOf(declaration: TestDeclaration): (context: TestContext, done: Done) => unknown {
  if (declaration.fails) return (context) => runFailing(declaration, context);
  return declaration.callback?.takesDone
    ? (context, done) => reporting(declaration, style, context, done)
    : (context) => reporting(declaration, style, context, context);
}

function optionsOf({ mode, timeout }: Declaration): object {
  if (mode !== 'only') return { skip: mode === 'skip', timeout };
  throw unsupported(
    "Deno's node:test passes over `only` inside a describe, so the mark could be ignored",
    'Remove it, and run the row with "specify-each run".',
  );
}

export const denoRunner = runnerFrom({
  facts: DENO,
  checkVersion: () => checkVersion(DENO, process.versions.deno),
  style,
  beforeEach,
  test(declaration) {
    const { title, location, test = it } = declaration;
    declareAt(location(), test, title, optionsOf(declaration), bodyOf(declaration));
  },
  group(declaration, fill) {
    if (declaration.fails) throw noFailingGroups('Deno');
    declareAt(declaration.location(), describe, declaration.title, optionsOf(declaration), fill);
  },
});

// This file is compiled, not run. It checks the parameter that gets the runner's context.

import { specifyEach as inMocha } from 'specify-each';
import { specifyEach as inJest } from 'specify-each/jest';
import { specifyEach as inNode } from 'specify-each/node';
import { outline, specifyEach } from 'specify-each/vitest';
import { test as base } from 'vitest';

const ROWS = '#| n: number |\n| 1 |';
const test = base.extend<{ page: URL }>({ page: new URL('a:b') });

specifyEach(ROWS, (n, { task }) => n.toFixed() + task.name);
specifyEach(ROWS, (n, done) => done(n.toFixed()));
specifyEach.with(test)(ROWS, (n, { page, expect }) => expect(page.href).toBe(n.toFixed()));
specifyEach.with(test.concurrent).named.only(ROWS, ({ n }, { page }) => page.href + n.toFixed());
outline.with(test)(':n', ROWS, ({ n }, { page }) => page.href + n.toFixed());
inNode(ROWS, (n, { signal }) => signal.aborted && n.toFixed());
inMocha.with(it)(ROWS, { allowEmpty: true }, (n, done) => done(n.toFixed()));

// @ts-expect-error: only `with` brings fixtures
specifyEach(ROWS, (n, { page }) => [n, page]);
// @ts-expect-error: the fixture is a URL
specifyEach.with(test)(ROWS, (n, { page }) => page.toFixed(n));
// @ts-expect-error: there is no such fixture
specifyEach.with(test).named(ROWS, (row, { pgae }) => [row, pgae]);
// @ts-expect-error: Mocha passes no context
inMocha(ROWS, (n, { task }) => [n, task]);
// @ts-expect-error: nor does Jest
inJest.with(test).named(ROWS, (row, { page }) => [row, page]);
// @ts-expect-error: this is no test function
specifyEach.with('test');

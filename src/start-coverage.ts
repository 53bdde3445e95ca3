// `specify-each suggest` has Node load this first. V8 counts blocks only in code that it compiles
// after it has been asked to.

import { Session } from 'node:inspector';
import { isMainThread } from 'node:worker_threads';
import { COVERAGE_SESSION } from './in-test/suggest/session';

if (isMainThread) {
  const session = new Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  Reflect.set(globalThis, COVERAGE_SESSION, session);
}

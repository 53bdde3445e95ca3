// `specify-each suggest` has Node load this before the user's code. Node's loader of ES modules loads it
// again in a thread of its own, for the hook.

import { isMainThread } from 'node:worker_threads';
import { instrumentOnLoad } from './in-test/suggest/instrument/loaders';
import { installSwitchboard } from './in-test/suggest/switchboard/switchboard';

export { load } from './in-test/suggest/instrument/loaders';

if (isMainThread) {
  installSwitchboard();
  instrumentOnLoad(__filename);
}

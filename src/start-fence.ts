// `audit` and `suggest` have Node load this before the user's code.

import { buildFence } from './in-test/fence/build';

buildFence(Object.keys(require.cache));

// The entry for browsers, as an ES module.

export * from './index.js';

// The part of the library for `yields` and `sets`.

export { expandSets } from './cases/sets';
export { yieldCases } from './cases/yields';

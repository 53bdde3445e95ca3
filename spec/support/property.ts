import fc from 'fast-check';

/** The seed is fixed. PROPERTY_FACTOR=100 runs 100 times the cases. */
export const FACTOR = Number(process.env.PROPERTY_FACTOR ?? 1);

function settings(cases) {
  return { seed: 20261221, numRuns: Math.ceil(cases * FACTOR) };
}

export function holds(property, cases = 300) {
  return fc.assert(property, settings(cases));
}

export function samplesOf(arbitrary, cases) {
  return fc.sample(arbitrary, settings(cases));
}

/** Text made of the given pieces, which finds more than text made of characters. */
export function textOf(pieces, maxLength = 6) {
  return fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
}

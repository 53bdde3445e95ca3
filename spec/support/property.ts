import fc from 'fast-check';

/** Checks a property with a fixed seed. PROPERTY_FACTOR=100 runs 100 times the cases. */
export function holds(property, cases = 300) {
  const numRuns = cases * Number(process.env.PROPERTY_FACTOR ?? 1);
  return fc.assert(property, { seed: 20261221, numRuns });
}

/** Text made of the given pieces, which finds more than text made of characters. */
export function textOf(pieces, maxLength = 6) {
  return fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
}

// The packages whose code the build copies into dist/, and their licences.

import { readdirSync } from 'node:fs';

/** These come only as ES modules, which Jest cannot `require`, so dist/ has them as CommonJS. */
export const ESM_ONLY = {
  'js-tokens': 'js-tokens',
  loupe: 'loupe',
  'string-width': 'string-width',
  'text-decoder': '@exodus/bytes/encoding.js',
};

/**
 * All packages whose code is in dist/. Any other fails the build, since its licence is not copied.
 */
export const COPIED = [
  '@exodus/bytes',
  'acorn',
  'ansi-regex',
  'fastest-levenshtein',
  'get-east-asian-width',
  'js-tokens',
  'loupe',
  'string-width',
  'strip-ansi',
];

export const LICENCES = COPIED.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen/i.test(entry));
  return { from: `node_modules/${name}/${file}`, to: `dist/licenses/${name}` };
});

/** The decoder requires this large file only for an East Asian encoding, so it stays a file of its own. */
export const ENCODING_TABLES = {
  from: 'node_modules/@exodus/bytes/fallback/multi-byte.encodings.json',
  to: 'dist',
};

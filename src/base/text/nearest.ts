import { onFirstUse } from '../system';

const levenshtein = onFirstUse(() => {
  return require('fastest-levenshtein') as typeof import('fastest-levenshtein');
});

function editsBetween(a: string, b: string): number {
  const edits = levenshtein().distance(a, b);
  const swapped = edits === 2 && [...a].sort().join('') === [...b].sort().join('');
  return swapped ? 1 : edits;
}

/** The name that `word` most likely misspells. Letter case is free, and a swap is one edit. */
export function nearest(
  word: string,
  names: Iterable<string>,
  maxEdits: number = Math.min(3, Math.floor(word.length / 3)),
): string | undefined {
  let best: string | undefined;
  let fewest = maxEdits + 1;
  for (const name of names) {
    if (Math.abs(name.length - word.length) >= fewest) continue;
    const edits = editsBetween(word.toLowerCase(), name.toLowerCase());
    if (edits >= fewest) continue;
    best = name;
    fewest = edits;
  }
  return best;
}

/** The sentence "Did you mean …?" and a space, or an empty string if no name is near. */
export function didYouMean(word: string, names: Iterable<string>): string {
  const name = nearest(word, names);
  return name === undefined ? '' : `Did you mean "${name}"? `;
}

// Random edits of a text.

import type { Random } from './random';
import { sampleOf } from './regex-sample';
import type { Vocabulary } from './vocabulary';
import { isDigits, wordsOf } from './words';

const SIGNS = [...' ,-.;=/:_"@%+'];
const FILLERS = ['x', 'a', 'B', '1', '0', '12', 'ab'];
const SIGN = /^[^\p{L}\d]$/u;

export interface TextSources {
  readonly random: Random;
  readonly vocabulary: Vocabulary;
  /** Texts that the table has in the same place. */
  readonly models: readonly string[];
  /** Gives a number that is worth trying in the place of another. */
  readonly otherNumber: (number: number) => number;
}

/** `words` are those of the text. An edit gives the new words. */
type Edit = (words: readonly string[], sources: TextSources) => readonly string[];

function matchOfRegex({ random, vocabulary: { regexes } }: TextSources): string {
  return regexes.items.length > 0 ? sampleOf(random.pick(regexes.items), random) : '';
}

/** A word of the code, a match of one of its regexes, a sign or a filler. */
function piece(sources: TextSources): string {
  const { random, vocabulary, models } = sources;
  const lists = [
    vocabulary.words.items,
    vocabulary.words.items,
    SIGNS,
    FILLERS,
    wordsOf(models.join('')),
  ];
  const list = lists[random.below(lists.length + 1)];
  const text = list ? (random.pick(list) ?? '') : matchOfRegex(sources);
  return text || random.pick(FILLERS);
}

/** The start of a stretch of words, and its length. */
function stretchOf({ length }: readonly string[], random: Random): [start: number, length: number] {
  const start = random.below(length);
  return [start, 1 + random.below(length - start)];
}

const replaceAll: Edit = (_, sources) => [piece(sources)];
const matchAnew: Edit = (_, sources) => [matchOfRegex(sources)];
const prepend: Edit = (words, sources) => [piece(sources), ...words];
const append: Edit = (words, sources) => [...words, piece(sources)];
const insert: Edit = (words, sources) =>
  words.toSpliced(sources.random.below(words.length + 1), 0, piece(sources));
const replaceWord: Edit = (words, sources) =>
  words.toSpliced(sources.random.below(words.length), 1, piece(sources));
const replaceStretch: Edit = (words, sources) =>
  words.toSpliced(...stretchOf(words, sources.random), piece(sources));
const removeWord: Edit = (words, { random }) => words.toSpliced(random.below(words.length), 1);
const removeStretch: Edit = (words, { random }) => words.toSpliced(...stretchOf(words, random));

const changeNumber: Edit = (words, { random, otherNumber }) => {
  const at = random.pick([...words.keys()].filter((index) => isDigits(words[index]!)));
  return at === undefined ? words : words.with(at, String(otherNumber(Number(words[at]))));
};

const changeCase: Edit = (words, { random }) => {
  const [start, length] = stretchOf(words, random);
  const text = words.slice(start, start + length).join('');
  const cases = [
    text.toUpperCase(),
    text.toLowerCase(),
    text.charAt(0).toUpperCase() + text.slice(1),
  ];
  return words.toSpliced(start, length, random.pick(cases));
};

const enclose: Edit = (words, sources) => {
  const [start, length] = stretchOf(words, sources.random);
  const mark = sources.random.pick(['"', ' ', piece(sources)]);
  return words.toSpliced(start + length, 0, mark).toSpliced(start, 0, mark);
};

/** Makes a list longer: it adds a separator, and the end of this text or of a model. */
const addItem: Edit = (words, { random, vocabulary, models }) => {
  const source = random.pick([words, ...models.map(wordsOf)]);
  const signs = [...source, ...vocabulary.words.items].filter((word) => SIGN.test(word));
  return [...words, random.pick(signs) ?? ' ', ...source.slice(random.below(source.length))];
};

const repeatStretch: Edit = (words, { random }) => {
  const [start, length] = stretchOf(words, random);
  return words.toSpliced(start, 0, ...words.slice(start, start + length));
};

/** An edit that stands here twice is chosen twice as often. */
const EDITS = [
  replaceAll,
  matchAnew,
  matchAnew,
  prepend,
  append,
  insert,
  insert,
  replaceWord,
  replaceWord,
  replaceStretch,
  removeWord,
  removeStretch,
  changeNumber,
  changeNumber,
  changeNumber,
  changeCase,
  enclose,
  addItem,
  repeatStretch,
];

export function editText(text: string, sources: TextSources): string {
  const edit = text === '' ? replaceAll : sources.random.pick(EDITS);
  return edit(wordsOf(text), sources).join('');
}

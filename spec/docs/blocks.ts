// The fenced blocks of the README and the docs. What follows the language says how one is tested:
//
//   ```ts                   a fragment: it gets the usual imports, and must compile and pass
//   ```ts file=NAME         a whole file, which a console block runs
//   ```diff file=NAME       a change that the reader makes to that file: a line out, and a line in
//   ```console              commands after "$ ", and what they print; "…" stands for any text

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from '../support/project';

export const PAGES = ['README.md', ...readdirSync(join(CHECKOUT, 'docs')).map((n) => `docs/${n}`)];

export function textOf(page) {
  return readFileSync(join(CHECKOUT, page), 'utf8');
}

export const BLOCKS = PAGES.flatMap((page) =>
  [...textOf(page).matchAll(/^(`{3,})(\w*)(?: file=(\S+))?\n([^]*?)^\1$/gm)].map((match) => {
    const [, , language, file, text] = match;
    const line = match.input.slice(0, match.index).split('\n').length;
    return { page, place: `${page}:${line}`, language, file, text };
  }),
);

/** Output without its timings, empty lines and trailing spaces. */
function plain(output) {
  return output
    .replace(/ \(\d+m?s\)| +$/gm, '')
    .replace(/\n+/g, '\n')
    .replace(/^\n|\n$/g, '');
}

export function commandsIn(text) {
  return text
    .split(/^\$ /m)
    .slice(1)
    .map((step) => ({
      command: step.slice(0, step.indexOf('\n')),
      shown: plain(step.slice(step.indexOf('\n'))),
    }));
}

/** `output` as `shown` would have it, if they differ only where that has "…". */
export function abridge(output, shown) {
  const pieces = shown.split(/\s*…\s*/).map((piece) => piece.replace(/\W/g, '\\$&'));
  return RegExp(`^${pieces.join('[^]*')}$`).test(plain(output)) ? shown : plain(output);
}

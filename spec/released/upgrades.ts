// The steps of the changelog's upgrade that the stored programs need. Each changes a call, and none
// changes a stored table or data file.

const HEADER = '...(/[ct]sv$|dat$/.test(name) && { header: true })';

/** For each release: texts of its program, and what a step makes of each. */
const UPGRADES = {
  '1.0.0': [
    [", 'utf16le')],", ", 'utf16le'), { encoding: 'utf-16le' }],"],
    ['tableFile(name, options)', `tableFile(name, { ${HEADER}, ...options })`],
  ],
  '1.1.0': [['tableFile(name, options)', `tableFile(name, { ${HEADER}, ...options })`]],
  '1.2.0': [
    ['tableFile(name)', `tableFile(name, { ${HEADER} })`],
    ["{ comment: '#' }", "{ comment: '#', header: true }"],
  ],
  '1.3.0': [["{ comment: '#' }", "{ comment: '#', header: true }"]],
  '1.4.0': [],
};

/** A tag in a YAML comment is now part of its row's title. */
export function withNewTitles(seen) {
  return seen.replace('comments.yaml a: 1 yields \\"x\\"', '$& @slow');
}

export function upgraded(program, release) {
  return UPGRADES[release].reduce((text, [before, after]) => text.replace(before, after), program);
}

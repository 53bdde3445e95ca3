// npm run bench [-- instructions speed update audit suggest pairs growth types limits]

import { cpus } from 'node:os';

const SUITES = [
  'instructions',
  'speed',
  'update',
  'audit',
  'suggest',
  'pairs',
  'growth',
  'types',
  'limits',
];
const asked = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const unknown = asked.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Try ${SUITES.join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of asked) await import(`./${name}.mjs`);

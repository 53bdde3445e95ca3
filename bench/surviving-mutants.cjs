// Runs searched.cjs once for each of Stryker's mutants, and prints the ids of those under which it passes.

const { resolve } = require('node:path');
const vm = require('node:vm');
const { Mocha } = require('mocha');

/** Stryker ends a loop that reaches its mutant so often. */
const HIT_LIMIT = 100_000;

/** A mutant may also cause a loop that does not reach it. */
const context = vm.createContext({});
globalThis.withTimeout =
  (subject) =>
  (...args) => {
    context.call = () => subject(...args);
    return vm.runInContext('call()', context, { timeout: 2000 });
  };
process.setMaxListeners(0);

function passesUnder(activeMutant) {
  globalThis.__stryker__ = { activeMutant, hitLimit: HIT_LIMIT, hitCount: 0 };
  for (const file of ['mutated.js', 'searched.cjs']) delete require.cache[resolve(file)];
  const mocha = new Mocha({ bail: true, reporter: class {} }).addFile('searched.cjs');
  const run = new Promise((finish) => mocha.run((failures) => finish(failures === 0)));
  // A mutant may keep the package from loading.
  return run.catch(() => false);
}

async function main() {
  if (!(await passesUnder(undefined))) throw new Error('The table fails with no mutant.');
  const survivors = [];
  for (let id = 0; id < Number(process.argv[2]); id++)
    if (await passesUnder(String(id))) survivors.push(id);
  console.log('survivors', JSON.stringify(survivors));
}

main();

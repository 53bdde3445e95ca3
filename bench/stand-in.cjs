// The least of Mocha that the library needs, so that the time measured is the library's own.

const tests = [];
const root = { tests: [], suites: [], ctx: {}, getHooks: () => [] };

class Test {
  constructor(fn) {
    this.fn = fn;
    this.parent = root;
  }

  /** The library takes a Mocha that lacks this for one that is too old. */
  reset() {}

  run(finish) {
    try {
      this.fn.call({});
    } catch (error) {
      return finish(error);
    }
    finish();
  }
}

globalThis.describe = () => {};
globalThis.it = globalThis.specify = (title, body) => tests[tests.push(new Test(body)) - 1];

/** Declares and runs tests. It prints the time, and the first error or else the number of tests. */
module.exports = (declare) => {
  const start = performance.now();
  let failure;
  try {
    declare();
    for (const test of tests) test.run((error) => (failure ??= error));
  } catch (error) {
    failure = error;
  }
  const outcome = failure
    ? `${failure.name}: ${failure.message.split('\n', 1)[0].slice(-90)}`
    : `${tests.length} passed`;
  console.log(`${performance.now() - start} ms, ${outcome}`);
};

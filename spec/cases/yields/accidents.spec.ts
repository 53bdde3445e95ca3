import { specifyEach, table } from '../../../src';
import { parseSignature } from '../../../src/cases/call/signature';
import { accidentIn } from '../../../src/cases/yields/accidents';

function accidentOf(thrown, source = '() => {}') {
  return accidentIn(thrown, { signature: parseSignature(source), context: { db: {} } }) ?? '';
}

describe('a TypeError', () => {
  specifyEach.yields(
    table`
      #| case                             | message                                                 | accident      |
       | of V8, on undefined              | Cannot read properties of undefined (reading 'a')       | misused value |
       | of V8, in a pattern              | Cannot destructure property 'a' of 'b'                  | misused value |
       | of V8, in Object.keys            | Cannot convert undefined or null to object              | misused value |
       | of V8, on a call                 | a.b is not a function                                   | misused value |
       | of V8, on a loop                 | f is not a function or its return value is not iterable | misused value |
       | of SpiderMonkey                  | can't access property "a", b is undefined               | misused value |
       | of JavaScriptCore, on undefined  | undefined is not an object (evaluating 'a.b')           | misused value |
       | of JavaScriptCore, on a call     | a is not a function. (In 'a()', 'a' is 1)               | misused value |
       | for a private field              | Cannot read private member #a from an object            | broken call   |
       | for a private field, under Babel | attempted to get private field on non-instance          | broken call   |
       | for a private method             | Receiver must be an instance of class A                 | broken call   |
       | for a class without new          | Class constructor A cannot be invoked without 'new'     | broken call   |
       | for a built-in without new       | Constructor Map requires 'new'                          | broken call   |
       | for a class, under Babel         | Cannot call a class as a function                       | broken call   |
       | that only quotes the engine      | Bad input: Cannot read properties                       |               |
       | that only mentions null          | Bad input: null is not allowed                          |               |
       | that code has worded             | this is not a function call                             |               |
    `,
    { label: 'case' },
    (message) => accidentOf(new TypeError(message)),
  );

  specifyEach.yields(
    table`
      #| case                                  | source                                         | accident      |
       | in a method that has lost its object  | parse(text) { return this.scan(text); }        | broken call   |
       | in a function that uses its context   | function (id) { return this.db.get(id).name; } | misused value |
       | in an arrow, whose this is its own    | (text) => this.scan(text)                      | misused value |
       | in a function that allows for no this | function (a) { return this.log?.(a.b); }       | misused value |
    `,
    { label: 'case' },
    (source) => accidentOf(new TypeError('a.b is not a function'), source),
  );
});

describe('another error', () => {
  const withFields = (fields, message = 'no') => Object.assign(new Error(message), fields);

  specifyEach.yields(
    [
      { case: 'for a name', error: new ReferenceError('a'), accident: 'broken call' },
      {
        case: 'of Chai',
        error: withFields({ name: 'AssertionError' }),
        accident: 'failed assertion',
      },
      {
        case: 'of Sinon',
        error: withFields({ name: 'AssertError' }),
        accident: 'failed assertion',
      },
      { case: 'of Jest', error: withFields({ matcherResult: {} }), accident: 'failed assertion' },
      { case: 'of Bun', error: new Error('expect(received).toBe()'), accident: 'failed assertion' },
      {
        case: 'of require',
        error: withFields({ code: 'MODULE_NOT_FOUND' }),
        accident: 'missing module',
      },
      { case: 'of Vite', error: new Error('Failed to load url a'), accident: 'missing module' },
      {
        case: 'that Node throws on purpose',
        error: withFields({ name: 'TypeError', code: 'ERR_X' }, 'a is not a function'),
        accident: '',
      },
      { case: 'that is no TypeError', error: new Error('a is not a function'), accident: '' },
      { case: 'with a like name', error: withFields({ name: 'SamlAssertionError' }), accident: '' },
      {
        case: 'with a like code',
        error: withFields({ code: 'MODULE_NOT_FOUND_HERE' }),
        accident: '',
      },
      { case: 'that quotes Node', error: new Error('Plugin: Cannot find module a'), accident: '' },
      { case: 'that is null', error: null, accident: '' },
    ],
    { label: 'case' },
    (error) => accidentOf(error),
  );
});

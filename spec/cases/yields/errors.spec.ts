import { specifyEach } from '../../../src';
import { whyNotExpected } from '../../../src/cases/yields/errors';

const SLIP = 'that error is likely a slip in the test';
const [FAILED, MISSING] = ['an assertion failed', 'a module is missing'];
const errorWith = (fields, message = 'no') => Object.assign(new Error(message), fields);

describe('a throw that update must not write', () => {
  // prettier-ignore
  specifyEach.yields([
    [new TypeError("can't access property \"a\", b is null"), SLIP],
    [new TypeError('undefined is not an object'), SLIP],
    [new TypeError('Cannot convert undefined or null to object'), SLIP],
    ...['Cannot read properties', 'Cannot convert undefined or null', "can't access property", 'null is not allowed'].map((text) => [new TypeError(`Bad input: ${text}`), undefined]),
    [new TypeError('this is not a function call'), undefined],
    [errorWith({ matcherResult: {} }), FAILED],
    [errorWith({ name: 'JestAssertionError' }), FAILED],
    [new Error('expect(received).toBe(expected)'), FAILED],
    [errorWith({ name: 'SamlAssertionError' }), undefined],
    [errorWith({ name: 'AssertionErrors' }), undefined],
    [errorWith({ code: 'ERR_MODULE_NOT_FOUND' }), MISSING],
    [errorWith({ code: 'MODULE_NOT_FOUND_IN_COURSE' }), undefined],
    [new Error("Cannot find package 'a'"), MISSING],
    [new Error('Plugin: Cannot find module a'), undefined],
  ], '%#: %col1', whyNotExpected);
});

// The properties of an error that a recorded throw checks.

import { isObject } from '../../base/values';
import { firstFrameOf, messageIn } from '../../cases/yields/errors';

const NO_DATA = ['name', 'stack', 'message'];
/** Such as `ERR_INVALID_URL` and `MODULE_NOT_FOUND`. */
const CODE_OF_NODE = /^ERR_[A-Z\d_]+$|^MODULE_NOT_FOUND$/;
const IN_NODE = /[ (]node:/;

/** The message and the other properties of such an error differ between versions and machines. */
function isNodesOwn(error: object): boolean {
  const { code, errno, syscall, stack } = error as NodeJS.ErrnoException;
  if (typeof code !== 'string') return false;
  if (errno !== undefined && syscall !== undefined) return true;
  return CODE_OF_NODE.test(code) && IN_NODE.test(firstFrameOf(stack));
}

function isData([key, value]: [string, unknown]): boolean {
  return !NO_DATA.includes(key) && ['string', 'number', 'boolean'].includes(typeof value);
}

/** It gives nothing for an error that has only its message. */
export function dataOfError(thrown: unknown): Record<string, unknown> | undefined {
  if (!isObject(thrown)) return undefined;
  if (isNodesOwn(thrown)) return { code: Reflect.get(thrown, 'code') };
  const data = Object.entries(thrown).filter(isData);
  if (data.length === 0) return undefined;
  const message = messageIn(thrown);
  return Object.fromEntries(message === undefined ? data : [['message', message], ...data]);
}

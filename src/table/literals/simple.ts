/** The words that always mean the same value. */
export const CONSTANTS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['nil', null],
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);

export const NOT_SIMPLE = Symbol('not simple');

const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/;
const BIGINT = /^-?(?:0|[1-9]\d*)n$/;
const STRING = /^(?:'[^'\\\r\n]*'|"[^"\\\r\n]*")$/;
const SYMBOL = /^:[A-Za-z_$][\w$]*$/;

/** The value of an expression that needs no parser, which most literals are. */
export function readSimple(source: string): unknown {
  if (DECIMAL.test(source)) return Number(source);
  if (STRING.test(source)) return source.slice(1, -1);
  if (CONSTANTS.has(source)) return CONSTANTS.get(source);
  if (BIGINT.test(source)) return BigInt(source.slice(0, -1));
  if (SYMBOL.test(source)) return Symbol.for(source.slice(1));
  if (source === '[]') return [];
  return source === '{}' ? {} : NOT_SIMPLE;
}

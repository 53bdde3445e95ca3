// What the spelling of a number shows of its decimal mark.

/** `1,5`, perhaps with its thousands grouped by points or spaces, as in `1.250,75`. */
export const DECIMAL_COMMA = /^[+-]?(?:\d*|\d{1,3}(?:[. \u00a0\u202f]\d{3})+),\d+(?:e[+-]?\d+)?$/i;
/** `1.5` or `.5`. */
export const DECIMAL_POINT = /^[+-]?\d*\.\d+$/;
/** A number such as `1.500` or `1,500`, whose mark may as well group its thousands. */
export const DECIMAL_OR_GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** `1,250,000` or `1,250.75`, with no sign. */
export const GROUPED_BY_COMMAS = /^[1-9]\d{0,2},\d{3}(?=[.,])(?:,\d{3})*(?:\.\d+)?$/;
/** `1.250.000` or `1.250,75`, with no sign. */
export const GROUPED_BY_POINTS = /^[1-9]\d{0,2}\.\d{3}(?=[.,])(?:\.\d{3})*(?:,\d+)?$/;
/** A plus, a hyphen or a typographic minus. */
export const SIGN = /^[+\-\u2212]/;

/**
 * The decimal mark with which a cell is read, if it shows one. `delimiter` is that of a CSV or TSV
 * file. Only where that is no comma may a lone comma mark decimals.
 */
export function decimalMarkOf(text: string, delimiter: string = ','): '.' | ',' | undefined {
  if (!text.includes('.') && !text.includes(',')) return undefined;
  const unsigned = text.replace(SIGN, '');
  if (GROUPED_BY_POINTS.test(unsigned)) return ',';
  if (GROUPED_BY_COMMAS.test(unsigned)) return '.';
  const allowsCommas = delimiter !== ',';
  // Beside semicolons, the other cells decide how such a number is read.
  if (DECIMAL_OR_GROUPED.test(unsigned) && (delimiter === ';' || text.includes(',')))
    return undefined;
  if (DECIMAL_POINT.test(unsigned)) return '.';
  return allowsCommas && DECIMAL_COMMA.test(unsigned) ? ',' : undefined;
}

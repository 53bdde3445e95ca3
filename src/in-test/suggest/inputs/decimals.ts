// Steps of numbers, as fine as their digits.

const MAX_DECIMALS = 12;

export function decimalsOf(number: number): number {
  const [digits = '', exponent = '0'] = String(number).split('e');
  const decimals = (digits.split('.')[1]?.length ?? 0) - Number(exponent);
  return Math.min(Math.max(decimals, 0), MAX_DECIMALS);
}

export function rounded(number: number, decimals: number): number {
  // Adding zero turns -0 into 0.
  return Number(number.toFixed(decimals)) + 0;
}

/** A number, moved by so many units of its last decimal place. */
export function stepped(number: number, steps: number, decimals: number): number {
  return rounded(number + steps / 10 ** decimals, decimals);
}

const MILLIS: Record<string, number> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };

export function parseDuration(text: string): number {
  const [, amount, unit] = /^(\d+) ?(ms|s|min|h)$/.exec(text) ?? [];
  if (!unit) throw new TypeError('not a duration');
  return Number(amount) * MILLIS[unit];
}

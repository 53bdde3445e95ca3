export function addDays(date: Date, days: number): Date {
  return new Date(date.getTime() + days * 24 * 60 * 60 * 1000);
}

export function postage(kilos: number, express: boolean): number {
  return (3 + 1.5 * Math.ceil(kilos)) * (express ? 2 : 1);
}

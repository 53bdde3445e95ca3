// date = [ weekday ] day [ time [ zone ] ]
// `Date.parse` is no help: it guesses at 03/04/2025, rolls 30 February over, and uses local time.

import type { TableError } from '../../base/errors';
import { DAY, MINUTE } from '../../base/time';
import { badCell } from './bad-cell';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');
const MAX_LENGTH = 120;

const WEEKDAY = /^((?:sun|mon|tue|wed|thu|fri|sat)[a-z]*)\.?,? /;
/** `Z`, `UTC` or `GMT`, an offset such as `+02:00`, both or neither. */
const ZONE = String.raw`(?: ?(?:z|utc?|gmt)? ?(?:(?<sign>[+-])(?<zoneHour>\d\d?):?(?<zoneMinute>\d\d)?)?)`;
/** `10:30:15.5 pm`, ISO's compact `T103015`, and `10 pm`. Each may have a zone after it. */
const TIMES = [
  String.raw`(?:(?<=\d)t|,? (?:at )?)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?(?: ?(?<half>[ap])\.?m\.?)?`,
  String.raw`(?<=\d)t(?<hour>\d\d)(?:(?<minute>\d\d)(?:(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?`,
  String.raw`,? (?:at )?(?<hour>\d\d?) ?(?<half>[ap])\.?m\.?`,
].map((time) => new RegExp(`${time}${ZONE}$`));

/** Each spelling of a day. `first` and `second` are a day and a month in either order. */
const DAYS = [
  /^(?<year>\d{4}|[+-]\d{6})(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<day>\d\d?)$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<year>\d{4})(?:-(?<month>\d\d))?$/,
  /^(?<year>\d{4})-(?<ordinal>\d{3})$/,
  /^(?<year>\d{4})-?w(?<week>\d\d)-?(?<weekday>[1-7])$/,
  /^(?<year>\d{4})年(?<month>\d\d?)月(?<day>\d\d?)日$/,
  /^(?<first>\d\d?)(?<mark>[-/.]) ?(?<second>\d\d?)\k<mark> ?(?<year>\d{4})$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:of )?(?<name>[a-z]{3,})\.?,?[-/ ]?(?<year>\d{4})$/,
  /^(?<name>[a-z]{3,})\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\d{4})$/,
  /^(?<year>\d{4})[-/ ](?<name>[a-z]{3,})[-/ ](?<day>\d\d?)$/,
];

type DateParts = Readonly<Record<string, string | undefined>>;

/** Which number is the day, in dates whose numbers `mark` separates. */
export type OrderFor = (mark: string) => 'first' | 'second' | undefined;

/** A date such as 25.12.2025, with its first number, its mark and its second number. */
const YEAR_LAST = /(?<![\d./-])(\d\d?)([-/.]) ?(\d\d?)\2 ?\d{4}/;
/** `Date.prototype.toString` puts this after the offset, in brackets. */
const ZONE_NAME = /(?<=[+-]\d{4}) \(.*\)$/;

/** The order that a column's cells show, as 25.12.2025 does. If they disagree, they show none. */
export function orderIn(texts: readonly string[]): OrderFor {
  const shown = new Set<string>();
  for (const text of texts) {
    const [, first, mark, second] = YEAR_LAST.exec(text) ?? [];
    if (Number(first) > 12) shown.add(`first${mark}`);
    if (Number(second) > 12) shown.add(`second${mark}`);
  }
  return (mark) => {
    const dayFirst = shown.has(`first${mark}`);
    if (dayFirst === shown.has(`second${mark}`)) return undefined;
    return dayFirst ? 'first' : 'second';
  };
}

function notDate(text: string, reason: string): TableError {
  const remedy = 'Write it as year-month-day, like 2025-03-04 or 2025-03-04T10:30:00Z.';
  return badCell(text, reason, remedy);
}

function midnight(year: number, month: number, day: number): Date {
  const date = new Date(0);
  // `Date.UTC` would read the years 0 to 99 as 1900 to 1999.
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

interface DayOfYear {
  readonly month: number;
  readonly day: number;
}

function inKnownOrder({ name, month = '1', day = '1' }: DateParts): DayOfYear {
  const number = name ? MONTHS.findIndex((whole) => whole.startsWith(name)) + 1 : Number(month);
  return { month: number, day: Number(day) };
}

/** A number over 12 is the day. If neither is, the other cells of the column must show the order. */
function inEitherOrder(parts: DateParts, text: string, orderFor?: OrderFor): DayOfYear {
  const first = Number(parts.first);
  const second = Number(parts.second);
  const month = Math.min(first, second);
  const day = Math.max(first, second);
  if (month === 0 || day > 12 || day === month) return { month, day };
  const order = orderFor?.(parts.mark!);
  if (order)
    return order === 'first' ? { day: first, month: second } : { day: second, month: first };
  const readings = `day ${day} of month ${month}, or day ${month} of month ${day}`;
  throw notDate(text, `is ambiguous: it may be ${readings}`);
}

/** The day's midnight in UTC, if the calendar has that day. */
function findDay(parts: DateParts, text: string, orderFor?: OrderFor): Date | undefined {
  const year = Number(parts.year);
  const inYear = (day: number): boolean => midnight(year, 1, day).getUTCFullYear() === year;
  if (parts.ordinal) {
    return inYear(Number(parts.ordinal)) ? midnight(year, 1, Number(parts.ordinal)) : undefined;
  }
  if (parts.week) {
    // Week 1 holds 4 January, and a week belongs to the year of its Thursday.
    const sunday = 4 - (midnight(year, 1, 4).getUTCDay() || 7) + (Number(parts.week) - 1) * 7;
    return inYear(sunday + 4) ? midnight(year, 1, sunday + Number(parts.weekday)) : undefined;
  }

  const { month, day } = parts.first ? inEitherOrder(parts, text, orderFor) : inKnownOrder(parts);
  const date = midnight(year, month, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date : undefined;
}

/** Milliseconds after midnight in UTC, or `NaN` if no clock shows that time. */
function findTime(parts: DateParts): number {
  const read = (name: string, most: number): number =>
    Number(parts[name] ?? 0) <= most ? Number(parts[name] ?? 0) : NaN;
  const hour = parts.half
    ? (read('hour', 12) % 12) + (parts.half === 'p' ? 12 : 0)
    : read('hour', 24);
  const milliseconds = Number((parts.fraction ?? '').padEnd(3, '0').slice(0, 3));
  const time = (hour * 60 + read('minute', 59)) * MINUTE + read('second', 59) * 1000 + milliseconds;
  const offset = (read('zoneHour', 23) * 60 + read('zoneMinute', 59)) * MINUTE;
  return time > DAY ? NaN : time + (parts.sign === '-' ? offset : -offset);
}

function firstMatch(patterns: readonly RegExp[], text: string): RegExpExecArray | undefined {
  return patterns.find((pattern) => pattern.test(text))?.exec(text) ?? undefined;
}

export function readDate(text: string, orderFor?: OrderFor): Date {
  if (text.length > MAX_LENGTH) throw notDate(text, 'is not a date');
  const plain = text.toLowerCase().replace(/\s+/g, ' ').replace(ZONE_NAME, '');
  const weekday = WEEKDAY.exec(plain);
  const rest = plain.slice(weekday?.[0].length);
  const time = firstMatch(TIMES, rest);
  const parts = firstMatch(DAYS, rest.slice(0, time?.index))?.groups;
  if (!parts) throw notDate(text, 'is not a date');

  const day = findDay(parts, text, orderFor);
  const date = new Date((day?.getTime() ?? NaN) + findTime(time?.groups ?? {}));
  if (!day || Number.isNaN(date.getTime())) throw notDate(text, 'is not a day or time that exists');
  if (weekday && !WEEKDAYS[day.getUTCDay()]!.startsWith(weekday[1]!)) {
    throw notDate(text, 'has the wrong day of the week');
  }
  return date;
}

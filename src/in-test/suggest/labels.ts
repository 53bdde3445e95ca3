// A label names what differs from the nearest row of the table, as in `order.lines[0].qty is 10`.

import { count, shorten } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import { keyOf } from './inputs/slots';

const MAX_VALUE = 40;

/** `show` gives a value's text. */
export function differencesOf(
  name: string,
  value: unknown,
  model: unknown,
  show: (value: unknown) => string,
): string[] {
  if (keyOf(value) === keyOf(model)) return [];
  if (Array.isArray(value) && Array.isArray(model)) {
    // A further item is held against the first.
    const inItems = value.flatMap((item, at) =>
      differencesOf(`${name}[${at}]`, item, at < model.length ? model[at] : model[0], show),
    );
    if (value.length === model.length) return inItems;
    return [
      value.length === 0 ? `${name} is empty` : `${name} has ${count(value.length, 'item')}`,
      ...inItems,
    ];
  }
  if (!isPlainObject(value) || !isPlainObject(model))
    return [`${name} is ${shorten(show(value), MAX_VALUE)}`];
  return Object.keys({ ...model, ...value }).flatMap((key) =>
    Object.hasOwn(value, key)
      ? differencesOf(`${name}.${key}`, value[key], model[key], show)
      : `${name}.${key} is missing`,
  );
}

/** Numbers the labels that would otherwise be the same. */
export function madeDistinct(labels: readonly string[]): string[] {
  return labels.map((label, at) => {
    const earlier = labels.slice(0, at).filter((other) => other === label).length;
    return earlier === 0 ? label : `${label} (${earlier + 1})`;
  });
}

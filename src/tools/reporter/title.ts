import { cut } from '../../base/text/width';

/** The end of a row's own title, which has its result. */
const RESULT = / (?:yields|throws)\b(?![^]* yields ).*/;

/** A title that fits into `room`. Its inputs are cut first, and its result keeps up to half of the room. */
export function cutTitle(title: string, room: number): string {
  const whole = cut(title, room).text;
  const start = title.search(RESULT);
  if (whole === title || start === -1) return whole;
  const inputs = title.slice(0, start);
  const roomOfResult = Math.max(Math.floor(room / 2), room - cut(inputs, room).width);
  const result = cut(title.slice(start), roomOfResult);
  return cut(inputs, room - result.width).text + result.text;
}

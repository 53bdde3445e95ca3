import { MOCHA } from '../list';
import { aboveFrames, inMessage, styleOf, type Layout, type Style } from '../report/row';

/** What Mocha's stack filter may change or drop, in the copy of a message that a stack has. */
const FILTERED = /\n\s+at\s|:\d+:\d+|node_modules|mocha\.js|\(\w+\.js:/;
const CHAI_LABEL = /^[^:]+: expected/;

/**
 * Mocha 12 takes all above the last run of frames for the message, and cuts that where there is a
 * diff. After a line that is no frame, it splits at the end of the message, as older versions do.
 * So the report goes below the message wherever that split is the right one.
 */
const layout: Layout = (error, report, head, frames) => {
  const { message } = error;
  const endsHead =
    message !== '' && head.endsWith(message) && head.indexOf(message) === head.lastIndexOf(message);
  // Of all that is above the frames, Mocha shows only the label of Chai's `label: expected …`.
  const mayGoAbove = frames.length > 0 && !CHAI_LABEL.test(message);
  if (mayGoAbove && (!endsHead || FILTERED.test(message) || 'inspect' in error)) {
    return aboveFrames(error, report, head, frames);
  }
  const { excerpt, closing } = report;
  error.stack = [head, ...excerpt, ...report.frames, ...frames, ...closing].join('\n');
};

export function styleFor(specFile: string | undefined): Style {
  // Web Test Runner shows a message, and no text that a stack has above its frames.
  return styleOf(MOCHA, specFile, '__WTR_CONFIG__' in globalThis ? inMessage : layout);
}

// The stack frames of failing rows.

import { nodePath, START_DIRECTORY } from '../../base/system';
import { groupBy } from '../../base/values';
import { labelOf, type FailedRow } from './failed-table';
import { safeLine } from './output';

/** A frame in Node, in Mocha or in this library. */
const INTERNAL_FRAME =
  /^\s+at .*(?:\bnode:|[\\/]node_modules[\\/]mocha[\\/]|[\\/]specify-each[\\/]dist[\\/])/;

export function framesToShow(frames: readonly string[], fullTrace: boolean): string[] {
  if (fullTrace) return frames.map((frame) => safeLine(frame.trim()));
  return frames
    .filter((frame) => !INTERNAL_FRAME.test(frame))
    .map((frame) => safeLine(frame.replace(START_DIRECTORY + nodePath.sep, '').trim()));
}

/** Rows that fail at the same place in the code share a stack. */
export function drawStacks(rows: readonly FailedRow[], fullTrace: boolean): string[] {
  const framesOf = ({ failure }: FailedRow): string[] => framesToShow(failure.frames, fullTrace);
  const groups = [...groupBy(rows, (row) => framesOf(row).join('\n')).values()];
  return groups.flatMap((group) => {
    const first = group[0]!;
    const { place } = first.failed;
    const labels = [...new Set(group.map(labelOf))];
    const heading = groups.length > 1 ? [`For ${labels.join(', ')}:`] : [];
    const rowFrame = place ? [safeLine(`at ${place.file}:${place.line}:${place.column}`)] : [];
    return [...heading, ...rowFrame, ...framesOf(first)];
  });
}

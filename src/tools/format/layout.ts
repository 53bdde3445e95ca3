// Where the parts of a table's lines belong. It knows widths, and nothing of text or files.

/** A line of a table: cells, or the stretches of dashes in a rule. */
export interface Shape {
  /** What each part needs. A cell that spans lines needs nothing. */
  readonly widths: readonly number[];
  readonly opened: boolean;
  readonly closed: boolean;
  /** Whether its parts reach from joint to joint, with no space on either side. */
  readonly unpadded: boolean;
}

/** How much of the space around a column an unpadded rule fills. */
function overhang({ widths, opened, closed, unpadded }: Shape, part: number): number {
  if (!unpadded) return 0;
  return Number(opened || part > 0) + Number(closed || part < widths.length - 1);
}

export function columnWidths(shapes: readonly Shape[], columns: number): number[] {
  const widths = new Array<number>(columns).fill(1);
  for (const shape of shapes) {
    if (shape.widths.length !== columns) continue;
    shape.widths.forEach(
      (width, part) => (widths[part] = Math.max(widths[part]!, width - overhang(shape, part))),
    );
  }
  return widths;
}

/** The room for each part of a line, or `undefined` for a rule whose joints match no columns. */
export function roomIn(shape: Shape, widths: readonly number[]): number[] | undefined {
  if (shape.widths.length === widths.length)
    return widths.map((width, part) => width + overhang(shape, part));
  if (shape.widths.length > 1) return undefined;
  return [widths.reduce((sum, width) => sum + width + ' | '.length) + overhang(shape, 0)];
}

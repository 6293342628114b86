import { MARGIN } from "../page.ts";
import { type Block, element, moved, text, widthOf } from "../svg.ts";

/** A line of that width, or without one a patch. */
export interface LegendEntry {
  readonly label: string;
  readonly color: string;
  readonly line?: number;
  readonly dashes?: string;
  readonly opacity?: number;
}

const ROW = 18;

export function legend(entries: readonly LegendEntry[], width: number): Block {
  let [x, y] = [MARGIN, 6];
  const items = entries.map(({ label, color, line, dashes, opacity }) => {
    const length = 44 + widthOf(label, 11);
    if (x > MARGIN && x + length > width) [x, y] = [MARGIN, y + ROW];
    const sign = line
      ? element("path", { d: "M0,7h22", stroke: color, "stroke-width": line, "stroke-dasharray": dashes, opacity })
      : element("rect", { y: 1, width: 22, height: 12, fill: color, opacity });
    x += length;
    return moved(x - length, y, sign, text(label, { x: 28, y: 11 }));
  });
  return { markup: items.join(""), height: entries.length > 0 ? y + ROW : 0 };
}

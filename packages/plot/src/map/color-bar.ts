import { type Block, element, FAINT_INK, moved, text, widthOf } from "../svg.ts";
import { scaleLabels } from "../units.ts";
import { MISSING_COLOR, type Palette } from "./palette.ts";

const THICKNESS = 13;
const ARROW = 14;

/** The key below a map, centred in `width`. Bands are equally wide, whatever their levels. */
export function colorBar(palette: Palette, units: string, hasMissing: boolean, width: number): Block {
  const { levels, colors, isClasses, hasUnder, hasOver } = palette;
  const inner = colors.slice(hasUnder ? 1 : 0, hasOver ? -1 : undefined);
  const missingRoom = hasMissing ? 76 : 0;
  const length = Math.min(0.66 * width, width - 80 - missingRoom, 70 * inner.length);
  const band = length / inner.length;
  const labels = scaleLabels(levels, units);
  const widest = Math.max(...levels.map((level) => widthOf(labels.format(level), 11)));
  const every = [1, 2, 4, 5, 10, 20, 50].find((count) => count * band > widest + 8) ?? 100;
  const roundest = roundestOf(levels, every);

  const parts = inner.map((fill, at) =>
    element("rect", { x: at * band, width: band, height: THICKNESS, fill, "shape-rendering": "crispEdges" }),
  );
  const [under, over] = [`L${-ARROW},${THICKNESS / 2}`, `L${length + ARROW},${THICKNESS / 2}`];
  if (hasUnder) parts.push(element("path", { d: `M0,0${under}L0,${THICKNESS}Z`, fill: colors[0] }));
  if (hasOver) parts.push(element("path", { d: `M${length},0${over}L${length},${THICKNESS}Z`, fill: colors.at(-1) }));
  const edge = { stroke: FAINT_INK, "stroke-width": 0.7 };
  const outline = `M0,0H${length}${hasOver ? over : ""}L${length},${THICKNESS}H0${hasUnder ? under : ""}Z`;
  if (inner.length > 0) parts.push(element("path", { d: outline, fill: "none", ...edge }));
  levels.forEach((level, at) => {
    if (at % every !== roundest) return;
    const x = (at + (isClasses ? 0.5 : 0)) * band;
    if (!isClasses) parts.push(element("line", { x1: x, x2: x, y1: THICKNESS, y2: THICKNESS + 4, ...edge }));
    parts.push(text(labels.format(level), { x, y: THICKNESS + 17, "text-anchor": "middle" }));
  });
  parts.push(text(labels.units, { x: length / 2, y: THICKNESS + 35, "text-anchor": "middle", "font-size": 12 }));
  if (hasMissing) {
    const x = length + missingRoom - 24;
    parts.push(element("rect", { x: x - 12, width: 24, height: THICKNESS, fill: MISSING_COLOR, ...edge }));
    parts.push(text("missing", { x, y: THICKNESS + 17, "text-anchor": "middle" }));
  }
  return {
    markup: moved((width - length - missingRoom) / 2, 8, ...parts),
    height: THICKNESS + (labels.units ? 46 : 28),
  };
}

/** Which of every `every` levels to label, so that the labels have the fewest digits. */
function roundestOf(levels: readonly number[], every: number): number {
  const digits = (level: number): number => (level === 0 ? 0 : level.toExponential().replace(/e.*|\D/g, "").length);
  const costs = Array.from({ length: Math.min(every, levels.length) }, (_, offset) => {
    const labelled = levels.filter((_level, at) => at % every === offset);
    return labelled.reduce((sum, level) => sum + digits(level), 0) / labelled.length;
  });
  return costs.indexOf(Math.min(...costs));
}

// The makespan's distribution over the simulated runs.

import { AXIS_HEIGHT, drawAxis, drawGrid, timeScale } from "./axis.js";
import { data } from "./data.js";
import { box, freshSvg, path, shape, textWidth } from "./drawing.js";
import { numberText, timeText } from "./format.js";
import { explainOnHover } from "./tooltip.js";

const histogram = document.getElementById("histogram");
const SHARE_AXIS = 36;
const risk = data.risk ?? { bins: [], planned: 0, mean: 0, p90: 0 };
const marks = [
  { label: "Planned", time: risk.planned },
  { label: "Mean", time: risk.mean },
  { label: "90%", time: risk.p90 },
];

// The outer bins stretch to the rarest runs. Their bars are as wide as the others, or the rest would be crushed.
const bars = risk.bins.map((bin, index, bins) => {
  const width = bins.length > 2 ? bins[1].to - bins[1].from : bin.to - bin.from;
  const left = index === 0 ? Math.max(bin.from, bin.to - width) : bin.from;
  const done = bins.slice(0, index + 1).reduce((sum, each) => sum + each.share, 0);
  return { ...bin, left, right: Math.min(bin.to, left + width), done };
});

/** @returns {[from: number, to: number]} */
function histogramWindow() {
  const from = Math.min(bars[0].left, ...marks.map(mark => mark.time));
  const to = Math.max(bars[bars.length - 1].right, ...marks.map(mark => mark.time));
  const margin = (to - from) * 0.02 || 1;
  return [Math.max(0, from - margin), to + margin];
}

/**
 * Where one bar dwarfs the rest, only this curve shows how long the tail is.
 * @type {(svg: SVGElement, scale: Scale, top: number, floor: number) => void}
 */
function drawShareDone(svg, scale, top, floor) {
  /** @param {number} share */
  const y = share => (floor - share * (floor - top)).toFixed(2);
  path(svg, "done", [`M${scale.x(bars[0].left)} ${floor}`, ...bars.map(bin => `L${scale.x(bin.right)} ${y(bin.done)}`)]);
  for (const share of [0.5, 1]) shape(svg, "text", { class: "done-label", x: scale.width + 5, y: Number(y(share)) + 4 }, `${100 * share}%`);
}

/** @param {number} [printWidth] */
export function drawHistogram(printWidth) {
  if (!histogram) return;
  const scale = timeScale(...histogramWindow(), (printWidth ?? Math.max(histogram.clientWidth, 140)) - SHARE_AXIS);
  const [top, floor] = [46, 176];
  const svg = freshSvg(histogram, scale.width + SHARE_AXIS, floor + 2 + AXIS_HEIGHT);
  const tallest = Math.max(...bars.map(bin => bin.share));
  /** @param {typeof bars[number]} bin */
  const bar = bin => {
    const left = scale.x(bin.left);
    return box(left, Math.max(left + 1, scale.x(bin.right) - 1), floor - Math.max(1, (bin.share / tallest) * (floor - top)), floor);
  };
  const filled = bars.filter(bin => bin.share > 0);
  drawGrid(svg, scale, top, floor + 4);
  path(svg, "grid", [top, (top + floor) / 2, floor].map(y => `M0 ${y + 0.5}H${scale.width}`));
  path(svg, "work", filled.filter(bin => bin.from <= risk.p90).map(bar));
  path(svg, "tail", filled.filter(bin => bin.from > risk.p90).map(bar));
  drawShareDone(svg, scale, top, floor);
  drawAxis(svg, scale, floor + 3, "below");
  // Each label has a line of its own, earliest on top, so that none covers another.
  marks.toSorted((one, other) => one.time - other.time).forEach(({ time, label }, line) => {
    const x = scale.x(time);
    const fits = x + textWidth(label) + 12 < scale.width;
    path(svg, "mark", [`M${x} ${2 + 14 * line}V${floor}`]);
    shape(svg, "text", { class: "mark-label", x: x + (fits ? 5 : -5), y: 11 + 14 * line, "text-anchor": fits ? "start" : "end" }, label);
  });
}

if (histogram) {
  explainOnHover(histogram, (along, width) => {
    const [from, to] = histogramWindow();
    const time = from + ((along * width) / (width - SHARE_AXIS)) * (to - from);
    const bin = bars.find(each => time >= each.left && time <= each.right);
    if (!bin) return null;
    return {
      title: `${numberText(100 * bin.share, 1)}% of runs`,
      facts: [["End from", timeText(bin.from)], ["To", timeText(bin.to)], ["Done by then", `${numberText(100 * bin.done, 1)}%`]],
    };
  });
}

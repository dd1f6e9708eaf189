// One row of the Gantt chart, for a machine, a fitter or a tool.

import { drawGrid } from "./axis.js";
import { clamp, closedSpans, data, idleSpans, lateness, overlaps, partsOf } from "./data.js";
import { box, freshSvg, path } from "./drawing.js";
import { drawJobLabel, drawPmLabel } from "./labels.js";
import { isDimmed, isMarked, selection } from "./selection.js";

const RESOURCE_ROW_HEIGHT = 30;
const COLOURS = 10;

/** The height that all rows share. On paper that is what is left of the first sheet. @param {boolean} onPaper */
const rowHeight = onPaper => clamp(Math.floor((onPaper ? 396 : 480) / data.machines.length), 22, onPaper ? 84 : 48);

/** @typedef {{step: Step, left: number, right: number, workEnd: number, isLast: boolean}} Bar */

/**
 * A step's edges in pixels, for each part between its pauses. A bar that can spare a pixel leaves it as a gap to the next.
 * @type {(step: Step, scale: Scale, thinnest: number) => Bar[]}
 */
function barsOf(step, scale, thinnest) {
  return partsOf(step).map((part, index, parts) => {
    const left = scale.x(part.start);
    const full = Math.max(scale.x(part.end), left + thinnest);
    const right = full - left > 3 ? full - 1 : full;
    const repair = Math.max(0, scale.x(part.end) - scale.x(step.workEnd ?? part.end));
    return { step, left, right, workEnd: Math.max(left, right - repair), isLast: index === parts.length - 1 };
  });
}

/** @type {(cell: HTMLElement, lane: Lane, scale: Scale, onPaper: boolean) => void} */
export function drawGanttRow(cell, lane, scale, onPaper) {
  const height = lane.caption ? RESOURCE_ROW_HEIGHT : rowHeight(onPaper);
  const svg = freshSvg(cell, scale.width, height);
  const top = Math.min(Math.round(height / 7), 6);
  const bottom = height - top;
  const steps = lane.steps.filter(overlaps(scale));
  // Where there is room, even an instant gets a sliver; in a crowd that would overstate it.
  const roomy = steps.length < scale.width / 10;
  const barsByStep = steps.map(step => barsOf(step, scale, roomy ? 1.5 : 0));
  const bars = barsByStep.flat();
  const [jobs, setups, pms] = ["job", "setup", "pm"].map(kind => bars.filter(bar => bar.step.kind === kind));
  /** @type {(span: Span, half: number) => string} */
  const band = (span, half) => box(scale.x(span.start), scale.x(span.end), height / 2 - half, height / 2 + half);
  /** @param {Bar} bar */
  const whole = bar => box(bar.left, bar.right, top, bottom);
  /** @param {Bar} bar */
  const outline = bar => box(bar.left, bar.right, top - 1, bottom + 1);

  drawGrid(svg, scale, 0, height);
  path(svg, "idle", idleSpans(lane).map(span => band(span, 3)));
  path(svg, "closed", closedSpans(lane).filter(overlaps(scale)).map(span => band(span, height / 2)));
  path(svg, "paused", steps.filter(step => step.parts).map(step => band(step, 1)));
  for (let colour = 0; colour < COLOURS; colour++) {
    const alike = jobs.filter(bar => (bar.step.colour ?? 0) % COLOURS === colour);
    path(svg, colour ? `work colour-${colour}` : "work", alike.map(bar => box(bar.left, bar.workEnd, top, bottom)));
  }
  path(svg, "repair", jobs.filter(bar => bar.right - bar.workEnd > 0.01).map(bar => box(bar.workEnd, bar.right, top, bottom)));
  path(svg, "setup", setups.map(whole));
  path(svg, roomy ? "pm edged" : "pm", pms.map(whole));
  path(svg, "late", jobs.filter(bar => bar.isLast && lateness(bar.step) > 0).map(bar => `M${bar.right - 9} ${top - 3}h9l-4.5 8Z`));
  path(svg, "dimmed", bars.filter(bar => isDimmed(bar.step)).map(whole));
  for (const parts of barsByStep) {
    const visible = parts.map(bar => ({ left: Math.max(bar.left, 0), right: Math.min(bar.workEnd, scale.width), top, bottom }));
    const widest = visible.reduce((best, bar) => (bar.right - bar.left > best.right - best.left ? bar : best));
    if (parts[0].step.kind === "job") drawJobLabel(svg, parts[0].step, widest);
    if (parts[0].step.kind === "pm") drawPmLabel(svg, widest);
  }
  path(svg, "found", jobs.filter(bar => isMarked(bar.step)).map(outline));
  if (!onPaper) path(svg, "picked", bars.filter(bar => bar.step === selection.step).map(outline));
}

// The window of time that the charts share, and the ways to move it.

import { clamp, data, dated, partsOf } from "./data.js";
import { periodStart } from "./dates.js";
import { selection } from "./selection.js";
import { hideTip } from "./tooltip.js";

export const HORIZON = data.horizon || 1;
const NARROWEST = Math.min(HORIZON, Math.max(HORIZON * 1e-6, dated ? 0.25 : 0));

/** `period` is the window's length in hours while it shows one whole day or week, and otherwise 0. */
export const view = { from: 0, to: HORIZON, period: 0 };

/** @type {(() => void)[]} */
const painters = [];
let drawIsDue = false;

/** @param {() => void} painter */
export const onRedraw = painter => painters.push(painter);

export function redraw() {
  if (drawIsDue) return;
  drawIsDue = true;
  requestAnimationFrame(() => {
    drawIsDue = false;
    for (const paint of painters) paint();
  });
}

/** @type {(from: number, span: number, period?: number) => void} */
function show(from, span, period = 0) {
  Object.assign(view, { from, to: from + span, period });
  hideTip();
  redraw();
}

/**
 * Shows so much time, with a given time a share of the way `along` it, as far as the plan's ends allow.
 * @type {(time: number, span: number, along?: number) => void}
 */
export function showAround(time, span, along = 0.5) {
  const width = clamp(span, NARROWEST, HORIZON);
  show(clamp(time - along * width, 0, HORIZON - width), width);
}

/**
 * The first and the last day or week are shown whole, so that all have one scale.
 * @type {(hours: number, time: number) => void}
 */
const showPeriod = (hours, time) => show(periodStart(clamp(time, 0, HORIZON - 1e-3), hours), hours, hours);

/** The first piece of a step that lies in the window. @param {Step | undefined} step */
export function visiblePart(step) {
  const part = step && partsOf(step).find(each => (each.end > view.from || each.start === view.from) && each.start < view.to);
  return part && { start: Math.max(part.start, view.from), end: Math.min(part.end, view.to) };
}

/** Moves the window to a step that lies outside it. @param {Step} step */
export function reveal(step) {
  if (visiblePart(step)) redraw();
  else if (view.period) showPeriod(view.period, step.start);
  else showAround(step.start, view.to - view.from);
}

/**
 * The time that lies `along` the window stays where it is. Without that, the picked bar goes to the middle, if it is in view.
 * @type {(factor: number, along?: number) => void}
 */
export function zoom(factor, along) {
  const span = view.to - view.from;
  const part = along === undefined ? visiblePart(selection.step) : undefined;
  showAround(part ? (part.start + part.end) / 2 : view.from + (along ?? 0.5) * span, span / factor, along);
}

/** Shows the day or the week of the picked bar, or else the first that is in view. @param {number} hours */
export function zoomToPeriod(hours) {
  const showsPartOfOne = view.to - view.from < hours;
  showPeriod(hours, visiblePart(selection.step)?.start ?? (showsPartOfOne ? (view.from + view.to) / 2 : view.from));
}

/** @param {number} windows */
export function pan(windows) {
  const span = view.to - view.from;
  show(clamp(view.from + windows * span, Math.min(0, view.from), Math.max(HORIZON, view.to) - span), span);
}

/** A day or a week turns to its neighbour. Any other window moves by this share of itself. @param {number} windows */
export function turn(windows) {
  if (view.period) showPeriod(view.period, view.from + (Math.sign(windows) + 0.5) * view.period);
  else pan(windows);
}

// A time axis: round numbers, or round hours, days and months when the plan has a calendar.

import { clamp, dated } from "./data.js";
import { dateAt, hasDate, monthOf, monthStart, periodStart } from "./dates.js";
import { path, shape, textWidth } from "./drawing.js";
import { clockText, dayText, monthText, numberText } from "./format.js";

// The fewest pixels between ticks. A day needs least, since its name can shrink to its number.
const SPACING = { number: 72, hour: 50, day: 22, week: 48, month: 72 };
const CLOCK_STEPS = [1 / 60, 1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 168, 336];
const HOURS_IN_MONTH = 730;
const LINE = 15;

/** A dated axis has two lines at every zoom, so that zooming moves no row. */
export const AXIS_HEIGHT = 4 + LINE * (dated ? 2 : 1);

/** @param {number} least */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10);
}

/** @type {(first: number, step: number, last: number) => number[]} */
const series = (first, step, last) => Array.from({ length: clamp(Math.floor((last - first) / step + 1e-9) + 1, 0, 100) }, (_, index) => first + index * step);

/** @type {(from: number, to: number, least: number) => Tick[]} */
function numberTicks(from, to, least) {
  const step = roundStep(to >= 1e7 ? 1.5 * least : least);
  const decimals = clamp(-Math.floor(Math.log10(step)), 0, 20);
  return series(Math.ceil(from / step) * step, step, to).map(time => ({ time, label: numberText(time, decimals) }));
}

/** @type {(from: number, to: number, hours: number) => Tick[]} */
function clockTicks(from, to, hours) {
  return series(periodStart(from, hours), hours, to).map(time => {
    if (hours < 24) return { time, label: clockText(dateAt(time)) };
    const label = dayText(dateAt(time));
    const [weekday, day, month] = label.split(" ");
    return { time, label, shorter: hours === 24 ? [`${weekday} ${day}`, day] : [`${day} ${month}`] };
  });
}

/** @type {(from: number, to: number, least: number) => Tick[]} */
function monthTicks(from, to, least) {
  const step = [1, 2, 3, 6].find(months => months >= least) ?? 12 * Math.max(1, roundStep(least / 12));
  return series(Math.floor(monthOf(from) / step) * step, step, monthOf(to))
    .map(month => ({ time: monthStart(month), label: monthText(dateAt(monthStart(month))) }))
    .filter(tick => step === 1 || tick.time >= from)
    .map(tick => ({ ...tick, shorter: [tick.label.split(" ")[0]] }));
}

/** @type {(from: number, to: number, timePerPixel: number) => [ticks: Tick[], bands: Tick[]]} */
function ticksAndBands(from, to, timePerPixel) {
  if (!hasDate(to)) return [numberTicks(from, to, SPACING.number * timePerPixel), []];
  const hours = CLOCK_STEPS.find(step => step / timePerPixel >= (step < 24 ? SPACING.hour : step === 24 ? SPACING.day : SPACING.week));
  if (hours === undefined) return [monthTicks(from, to, (SPACING.month * timePerPixel) / HOURS_IN_MONTH), []];
  // Where each day has its tick, the day that the window opens in is named too.
  const ticks = clockTicks(from, to, hours).filter(tick => hours === 24 || tick.time >= from - 1e-9);
  return [ticks, hours < 24 ? clockTicks(from, to, 24) : monthTicks(from, to, 1)];
}

/** @type {(from: number, to: number, width: number) => Scale} */
export function timeScale(from, to, width) {
  const [ticks, bands] = ticksAndBands(from, to, (to - from) / width);
  // Far-off points are pulled in, because browsers draw huge coordinates badly.
  return { from, to, width, ticks, bands, x: time => clamp(((time - from) / (to - from)) * width, -10, width + 10) };
}

/** @type {(scale: Scale, ticks: Tick[], top: number, bottom: number) => string[]} */
const uprights = (scale, ticks, top, bottom) =>
  ticks.filter(tick => tick.time >= scale.from).map(tick => `M${Math.round(scale.x(tick.time)) + 0.5} ${top}V${bottom}`);

/** @type {(svg: SVGElement, scale: Scale, top: number, bottom: number) => void} */
export function drawGrid(svg, scale, top, bottom) {
  path(svg, "grid", uprights(scale, scale.ticks, top, bottom));
}

/**
 * Each label stands at the start of what shows of its stretch, so that it never lies over another day or month.
 * @type {(svg: SVGElement, scale: Scale, ticks: Tick[], kind: string, y: number) => void}
 */
function drawStretches(svg, scale, ticks, kind, y) {
  path(svg, "divider", uprights(scale, ticks, y - 11, y + 4));
  // All labels take the form that suits a whole stretch, and one that is cut by the window may be shorter still.
  const whole = ticks.length > 2 ? scale.x(ticks[2].time) - scale.x(ticks[1].time) - 4 : scale.width;
  const forms = ticks.map(tick => [tick.label, ...(tick.shorter ?? [])]);
  const longest = forms[0]?.findIndex((_, form) => forms.every(each => textWidth(each[form]) <= whole));
  ticks.forEach(({ time }, index) => {
    const x = Math.max(0, scale.x(time)) + 4;
    const end = Math.min(scale.width, scale.x(ticks[index + 1]?.time ?? scale.to));
    const fitting = forms[index].slice(longest).find(text => x + textWidth(text) <= end);
    if (fitting) shape(svg, "text", { class: kind, x, y }, fitting);
  });
}

/**
 * The ticks' labels lie next to the chart, and the bands' on the line beyond them.
 * @type {(svg: SVGElement, scale: Scale, top: number, side: "above" | "below") => void}
 */
export function drawAxis(svg, scale, top, side) {
  const [near, far] = side === "above" ? [top + AXIS_HEIGHT - 6, top + 13] : [top + 13, top + AXIS_HEIGHT - 6];
  drawStretches(svg, scale, scale.bands, "band", far);
  drawStretches(svg, scale, scale.ticks.filter(tick => tick.shorter), "tick", near);
  for (const { time, label } of scale.ticks.filter(tick => !tick.shorter)) {
    const half = textWidth(label) / 2;
    const x = clamp(scale.x(time), half, scale.width - half);
    if ((time === 0 && !dated) || Math.abs(x - scale.x(time)) < 8) shape(svg, "text", { class: "tick centred", x, y: near }, label);
  }
}

// One machine's age over time: it climbs during jobs, rests while idle, and drops when a PM ends.

import { drawGrid } from "./axis.js";
import { clamp, data, overlaps, partsOf } from "./data.js";
import { box, freshSvg, path } from "./drawing.js";
import { spanText, timeText } from "./format.js";

const AGE_HEIGHT = clamp(Math.floor(250 / data.machines.length), 30, 72);

/** @param {Machine} machine */
export const peakAge = machine => machine.steps.reduce((peak, step) => Math.max(peak, step.endAge), machine.age);

/** Past the steps that the page holds, the age is not known. @param {Machine} machine */
const knownUntil = machine => (machine.isCut ? (machine.steps.at(-1)?.end ?? 0) : Infinity);

/** @type {(machine: Machine, time: number) => number} */
function ageAt(machine, time) {
  const step = machine.steps.findLast(each => each.start <= time);
  if (!step) return machine.age;
  if (time >= step.end) return step.endAge;
  if (step.job === undefined) return step.startAge;
  /** @param {number} until */
  const worked = until => partsOf(step).reduce((sum, part) => sum + clamp(until - part.start, 0, part.end - part.start), 0);
  return step.startAge + ((step.endAge - step.startAge) * worked(time)) / worked(step.end);
}

/** @type {(machine: Machine, scale: Scale) => number[][]} */
function ageCorners(machine, scale) {
  const last = Math.min(scale.to, data.horizon, knownUntil(machine));
  const first = Math.max(scale.from, 0);
  if (last <= first) return [];
  const corners = machine.steps.filter(overlaps(scale)).flatMap(step => [
    [step.start, step.startAge],
    ...(step.job === undefined ? [[step.end, step.startAge]] : (step.parts ?? []).flatMap(part => [part.start, part.end].map(time => [time, ageAt(machine, time)]))),
    [step.end, step.endAge],
  ]);
  const inside = corners.filter(([time]) => time > first && time <= last);
  return [[first, ageAt(machine, first)], ...inside, [last, ageAt(machine, last)]];
}

/** @type {(cell: HTMLElement, machine: Machine, scale: Scale) => void} */
export function drawAgeRow(cell, machine, scale) {
  const svg = freshSvg(cell, scale.width, AGE_HEIGHT);
  const floor = AGE_HEIGHT - 2;
  const peak = peakAge(machine);
  // A far-off interval would flatten the curve.
  const [interval, limit] = [machine.bestInterval ?? 0, machine.maxAge ?? 0].map(age => (age <= 3 * peak ? age : 0));
  const top = Math.max(peak, interval, limit) || 1;
  /** @param {number} age */
  const y = age => (floor - (age / top) * (floor - 6)).toFixed(2);
  drawGrid(svg, scale, 0, AGE_HEIGHT);
  const pms = machine.steps.filter(overlaps(scale)).filter(step => step.job === undefined);
  const line = ageCorners(machine, scale).map(([time, age], index) => `${index ? "L" : "M"}${scale.x(time).toFixed(2)} ${y(age)}`);
  if (line.length > 0) path(svg, "under-age", [...line, `V${floor}H${scale.x(0)}Z`]);
  path(svg, "pm", pms.flatMap(partsOf).map(part => box(scale.x(part.start), scale.x(part.end), 6, floor)));
  path(svg, "age", line);
  if (interval > 0) path(svg, "guide", [`M0 ${y(interval)}H${scale.width}`]);
  if (limit > 0) path(svg, "limit", [`M0 ${y(limit)}H${scale.width}`]);
}

/** @type {(machine: Machine, time: number) => Details | null} */
export function describeAge(machine, time) {
  if (time < 0 || time > knownUntil(machine)) return null;
  return {
    title: machine.id,
    facts: [
      ["At", timeText(time)],
      ["Age", spanText(ageAt(machine, time))],
      machine.bestInterval !== undefined && ["Best PM interval", spanText(machine.bestInterval)],
    ],
  };
}

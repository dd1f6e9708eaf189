// The text on a job's bar: as much of its id and name as fits.

import { shape, textWidth } from "./drawing.js";
import { stepTitle } from "./format.js";
import { isDimmed } from "./selection.js";

const LINE_HEIGHT = 14;

/**
 * Text cut to fewer than `fewest` letters says nothing, and is left out.
 * @type {(text: string, room: number, fewest: number) => string | null}
 */
function shortened(text, room, fewest) {
  if (textWidth(text) <= room) return text;
  const letters = [...text];
  for (let count = Math.min(letters.length, Math.floor(room / 4)); count >= fewest; count--) {
    const start = `${letters.slice(0, count).join("").trimEnd()}…`;
    if (textWidth(start) <= room) return start;
  }
  return null;
}

/** @type {(text: string, room: number, mostLines: number) => string[]} */
function wrapped(text, room, mostLines) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length === mostLines || (lines.length > 0 && textWidth(longer) <= room)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const fitted = lines.map(line => shortened(line, room, 3));
  return fitted.every(line => line !== null) ? fitted : [];
}

/** @type {(step: Step, room: number, mostLines: number) => string[]} */
function labelLines(step, room, mostLines) {
  const job = step.job ?? "";
  const id = shortened(job, room, 10);
  if (id === null) return [];
  if (mostLines > 1) return [id, ...wrapped(step.name ?? "", room, mostLines - 1)];
  return [shortened(stepTitle(step), room, Math.min(job.length + 6, 14)) ?? id];
}

/**
 * On a bar too narrow for it, the text stands upright.
 * @type {(svg: SVGElement, kind: string, text: string, bar: Box) => void}
 */
function drawUpright(svg, kind, text, { left, right, top, bottom }) {
  if (right - left < 11 || Math.max(textWidth(text), 20) > bottom - top - 3) return;
  shape(svg, "text", { class: `${kind} centred`, transform: `translate(${(left + right) / 2 + 4} ${(top + bottom) / 2}) rotate(-90)` }, text);
}

/** @type {(svg: SVGElement, step: Step, bar: Box) => void} */
export function drawJobLabel(svg, step, bar) {
  if (bar.right - bar.left < 11) return;
  const lines = labelLines(step, bar.right - bar.left - 8, Math.floor((bar.bottom - bar.top - 6) / LINE_HEIGHT));
  const kind = isDimmed(step) ? "on-work faded" : "on-work";
  if (lines.length === 0) drawUpright(svg, kind, step.job ?? "", bar);
  const firstY = (bar.top + bar.bottom - (lines.length - 1) * LINE_HEIGHT) / 2 + 4;
  for (const [index, line] of lines.entries()) {
    shape(svg, "text", { class: index ? `${kind} job-name` : kind, x: bar.left + 5, y: firstY + index * LINE_HEIGHT }, line);
  }
}

/** @type {(svg: SVGElement, bar: Box) => void} */
export function drawPmLabel(svg, bar) {
  if (bar.right - bar.left <= 18) drawUpright(svg, "on-pm", "PM", bar);
  else shape(svg, "text", { class: "on-pm centred", x: (bar.left + bar.right) / 2, y: (bar.top + bar.bottom) / 2 + 4 }, "PM");
}

// The keyboard's way to the bars. They are too many to be elements, so one button for each chart moves from bar to bar.

import { describeStep } from "./details.js";
import { add } from "./drawing.js";
import { choose } from "./finding.js";
import { selection } from "./selection.js";
import { hideTip, showTip } from "./tooltip.js";
import { onRedraw, reveal, view, visiblePart } from "./view.js";

/** @type {(steps: Step[], time: number) => Step} */
function nearest(steps, time) {
  /** @param {Step} step */
  const distance = step => Math.max(0, step.start - time, time - step.end);
  return steps.reduce((best, step) => (distance(step) < distance(best) ? step : best));
}

/** @type {(rows: ChartRow[], row: ChartRow, step: Step, key: string) => Step | undefined} */
function stepFor(rows, row, step, key) {
  const { steps } = row.lane;
  const { start, end } = visiblePart(step) ?? step;
  /** @param {number} offset */
  const inRow = offset => nearest((rows[rows.indexOf(row) + offset] ?? row).lane.steps, (start + end) / 2);
  const targets = {
    ArrowLeft: steps[steps.indexOf(step) - 1] ?? step,
    ArrowRight: steps[steps.indexOf(step) + 1] ?? step,
    ArrowUp: inRow(-1),
    ArrowDown: inRow(1),
    Home: steps[0],
    End: steps[steps.length - 1],
  };
  return new Map(Object.entries(targets)).get(key);
}

/** @type {(cursor: HTMLElement, frame: HTMLElement, row: ChartRow, step: Step) => void} */
function placeCursor(cursor, frame, { lane, cell }, step) {
  const details = describeStep(lane, step);
  const facts = details.facts.filter(fact => Array.isArray(fact)).map(fact => fact.join(" "));
  cursor.setAttribute("aria-label", [details.title, ...facts].join(", "));
  const part = visiblePart(step);
  if (!part) return;
  const [area, outer] = [cell.getBoundingClientRect(), frame.getBoundingClientRect()];
  const pixels = area.width / (view.to - view.from);
  const left = area.left + (part.start - view.from) * pixels;
  Object.assign(cursor.style, {
    left: `${left - outer.left}px`,
    top: `${area.top - outer.top}px`,
    width: `${(part.end - part.start) * pixels}px`,
    height: `${area.height}px`,
  });
  showTip({ x: left, y: area.bottom - 10 }, details);
}

/** @param {Chart} chart */
export function addCursor({ frame, rows: allRows }) {
  const rows = allRows.filter(row => row.lane.steps.length > 0);
  if (rows.length === 0) return;
  // In an application, a screen reader passes the arrow keys on.
  const group = Object.assign(add(frame, "div"), { role: "application", ariaLabel: "Bars. Move with the arrow keys, and press Enter to follow an order." });
  const cursor = Object.assign(add(group, "button"), { className: "cursor", ariaLabel: "Bars" });
  let [row, step] = [rows[0], rows[0].lane.steps[0]];

  /** @param {Step} next */
  const moveTo = next => {
    [row, step] = [rows.find(each => each.lane.steps.includes(next)) ?? row, next];
    selection.step = next;
    reveal(next);
    row.cell.scrollIntoView({ block: "nearest" });
  };
  const show = () => document.activeElement === cursor && selection.step === step && placeCursor(cursor, frame, row, step);

  cursor.addEventListener("focus", () => {
    const steps = rows.flatMap(each => each.lane.steps);
    moveTo(steps.find(each => each === selection.step) ?? steps.find(visiblePart) ?? steps[0]);
  });
  cursor.addEventListener("blur", hideTip);
  cursor.addEventListener("click", () => choose(step));
  cursor.addEventListener("keydown", event => {
    const next = stepFor(rows, row, step, event.key);
    if (!next || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    moveTo(next);
  });
  onRedraw(show);
}

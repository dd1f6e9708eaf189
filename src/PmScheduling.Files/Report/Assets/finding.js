// Finding a job and following an order. Either one ends the other, and a line above the chart says which is on.

import { data } from "./data.js";
import { all, byId } from "./drawing.js";
import { numberText, stepHeading } from "./format.js";
import { isMarked, selection } from "./selection.js";
import { onRedraw, redraw, reveal, showAround, view } from "./view.js";

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));

/** The jobs that are picked out, the best match first and then in order of time. @type {Step[]} */
let marked = [];
let hasGoneToMatch = false;

/** @param {{search?: string, order?: string, step?: Step}} choice */
function select({ search = "", order, step }) {
  Object.assign(selection, { search, order });
  /** @param {Step} job */
  const isExact = job => Number(job.job?.toLowerCase() === search);
  marked = data.machines
    .flatMap(machine => machine.steps.filter(each => each.kind === "job" && isMarked(each)))
    .sort((one, other) => isExact(other) - isExact(one) || one.start - other.start);
  selection.step = step ?? marked[0];
  hasGoneToMatch = false;
  redraw();
}

/** @param {{order?: string, step?: Step}} choice */
function selectInstead(choice) {
  searchBox.value = "";
  select(choice);
}

/** Picks a bar and follows its order. Choosing the same bar again lets both go. @param {Step} step */
export function choose(step) {
  selectInstead(step === selection.step && step.order === selection.order && selection.search === "" ? {} : { order: step.order, step });
}

function statusText() {
  const { search, order, step } = selection;
  const count = numberText(marked.length, 0);
  if (order !== undefined) {
    if (marked.length === 0) return `${order} lies beyond the part of the plan that is shown`;
    return marked.length > 1 ? `Following ${order}: ${count} operations` : `Following ${order}`;
  }
  if (search === "") return step ? stepHeading(step) : "";
  const place = step && hasGoneToMatch && marked.length > 1 ? marked.indexOf(step) + 1 : 0;
  return place > 0 ? `${numberText(place, 0)} of ${count} found` : `${count} found`;
}

function showStatus() {
  const text = statusText();
  // A screen reader would repeat the text at every redraw.
  if (byId("picked").textContent !== text) byId("picked").textContent = text;
}

/** @param {ChartRow[]} rows */
function scrollToPicked(rows) {
  rows.find(({ lane }) => selection.step && lane.steps.includes(selection.step))?.cell.scrollIntoView({ block: "nearest" });
}

/** @param {1 | -1} direction */
function goToMatch(direction) {
  const from = hasGoneToMatch && selection.step ? marked.indexOf(selection.step) : Math.min(0, -direction);
  const step = marked[(from + direction + marked.length) % marked.length];
  selection.step = step;
  hasGoneToMatch = true;
  if (view.period) reveal(step);
  else showAround((step.start + step.end) / 2, 6 * (step.end - step.start));
}

/** @param {string | undefined} order */
function goToOrder(order) {
  selectInstead({ order });
  if (marked.length === 0) return;
  const [start, end] = [marked[0].start, Math.max(...marked.map(step => step.end))];
  showAround((start + end) / 2, 1.5 * (end - start));
}

/** @param {ChartRow[]} rows The machines' rows. */
export function startFinding(rows) {
  onRedraw(showStatus);
  byId("clear").addEventListener("click", () => {
    selectInstead({});
    byId("gantt").focus({ preventScroll: true });
  });
  addEventListener("keydown", event => event.key === "Escape" && selectInstead({}));
  searchBox.addEventListener("input", () => select({ search: searchBox.value.trim().toLowerCase() }));
  searchBox.addEventListener("keydown", event => {
    if (event.key !== "Enter" || selection.search === "" || marked.length === 0) return;
    goToMatch(event.shiftKey ? -1 : 1);
    scrollToPicked(rows);
  });
  for (const link of all("a", "[data-order]")) {
    // The link itself goes to the top of the chart, so that Back returns to the list.
    link.addEventListener("click", () => {
      goToOrder(link.dataset.order);
      requestAnimationFrame(() => scrollToPicked(rows));
    });
    link.closest("tr")?.addEventListener("click", event => event.target !== link && !getSelection()?.toString() && link.click());
  }
}

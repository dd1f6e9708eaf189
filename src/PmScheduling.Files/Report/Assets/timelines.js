// The Gantt charts and the age chart: a row for each machine, crew and tool, over one shared window of time.

import { describeAge, drawAgeRow, peakAge } from "./ages.js";
import { AXIS_HEIGHT, drawAxis, timeScale } from "./axis.js";
import { data, hasAge } from "./data.js";
import { describeGantt } from "./details.js";
import { add, freshSvg } from "./drawing.js";
import { choose } from "./finding.js";
import { spanText } from "./format.js";
import { drawGanttRow } from "./gantt.js";
import { explainOnHover } from "./tooltip.js";
import { onRedraw, view } from "./view.js";

const REACH_IN_PIXELS = 3;

/**
 * @template {Lane} T
 * @param {string} id
 * @param {T[]} lanes
 * @param {(lane: T) => string | undefined} captionOf
 * @param {(cell: HTMLElement, lane: T, scale: Scale, onPaper: boolean) => void} draw
 * @param {(lane: T, time: number, reach: number) => Details | null} describe
 * @returns {Chart[]} No chart, if the page has no place for it.
 */
function buildChart(id, lanes, captionOf, draw, describe) {
  const table = document.getElementById(id);
  if (!table?.parentElement) return [];
  const heading = add(add(table, "thead"), "tr");
  add(heading, "td");
  const body = add(table, "tbody");
  /** @type {ChartRow[]} */
  const rows = lanes.map(lane => {
    const row = add(body, "tr");
    const label = Object.assign(add(row, "th"), { scope: "row", title: lane.id });
    add(label, "bdi", lane.id);
    if (captionOf(lane)) add(label, "small", captionOf(lane));
    const cell = add(row, "td");
    explainOnHover(
      cell,
      (along, width) => describe(lane, view.from + along * (view.to - view.from), (REACH_IN_PIXELS * (view.to - view.from)) / width),
      ({ step }) => step && choose(step),
    );
    return { lane, cell, draw: (scale, onPaper) => draw(cell, lane, scale, onPaper) };
  });
  return [{ table, frame: table.parentElement, axis: add(heading, "td"), rows }];
}

export const ganttCharts = [
  ...buildChart("gantt", data.machines, lane => lane.caption, drawGanttRow, describeGantt),
  ...buildChart("resource-chart", data.resources, lane => lane.caption, drawGanttRow, describeGantt),
];

export const charts = [
  ...ganttCharts,
  ...buildChart("age-chart", data.machines.filter(hasAge), machine => `peak ${spanText(peakAge(machine))}`, drawAgeRow, describeAge),
];

/** @param {number} [printWidth] */
export function drawTimelines(printWidth) {
  if (charts.length === 0) return;
  const scale = timeScale(view.from, view.to, printWidth ?? Math.max(charts[0].axis.clientWidth, 100));
  for (const { axis, rows } of charts) {
    drawAxis(freshSvg(axis, scale.width, AXIS_HEIGHT), scale, 0, "above");
    for (const row of rows) row.draw(scale, printWidth !== undefined);
  }
}

onRedraw(drawTimelines);

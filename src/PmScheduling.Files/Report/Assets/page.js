// Draws the page for the screen and for paper. The script starts here.

import { all } from "./drawing.js";
import { startFinding } from "./finding.js";
import { drawHistogram } from "./histogram.js";
import { addCursor } from "./keyboard.js";
import { startNavigation } from "./navigation.js";
import { drawTimelines, ganttCharts } from "./timelines.js";

// The charts' widths in pixels on a landscape sheet; they are scaled to the real one.
const PAPER = { timelines: 880, histogram: 570 };
/** @type {HTMLDetailsElement[] | null} */
let closedLists = null;
let drawnWidth = 0;

function drawForScreen() {
  drawnWidth = document.body.clientWidth;
  drawTimelines();
  drawHistogram();
}

addEventListener("beforeprint", () => {
  closedLists ??= all("details", ":not([open])");
  for (const list of closedLists) list.open = true;
  drawTimelines(PAPER.timelines);
  drawHistogram(PAPER.histogram);
});

addEventListener("afterprint", () => {
  for (const list of closedLists ?? []) list.open = false;
  closedLists = null;
  document.body.classList.remove("one-list");
  document.querySelector(".chosen")?.classList.remove("chosen");
  requestAnimationFrame(drawForScreen);
});

for (const button of all("button", "[data-print]")) {
  button.addEventListener("click", () => {
    const list = button.closest("details");
    list?.classList.add("chosen");
    document.body.classList.toggle("one-list", list !== null);
    print();
  });
}

if (ganttCharts.length > 0) {
  startNavigation();
  startFinding(ganttCharts[0].rows);
  ganttCharts.forEach(addCursor);
}

drawForScreen();
new ResizeObserver(() => closedLists === null && document.body.clientWidth !== drawnWidth && requestAnimationFrame(drawForScreen)).observe(document.body);

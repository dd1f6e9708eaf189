// Draws the page for the screen and for paper.

// The charts' widths in pixels on a landscape sheet; they are scaled to the real one.
const PAPER = { timelines: 880, histogram: 570 };
let closedLists = null;
let drawnWidth = null;

function drawForScreen() {
  drawnWidth = document.body.clientWidth;
  drawTimelines();
  drawHistogram();
}

addEventListener("beforeprint", () => {
  closedLists ??= [...document.querySelectorAll("details:not([open])")];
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

for (const button of document.querySelectorAll("[data-print]")) {
  button.addEventListener("click", () => {
    const list = button.closest("details");
    list?.classList.add("chosen");
    document.body.classList.toggle("one-list", list !== null);
    print();
  });
}

drawForScreen();
new ResizeObserver(() => closedLists === null && document.body.clientWidth !== drawnWidth && requestAnimationFrame(drawForScreen)).observe(document.body);

// Zooming, panning and finding a job.

let drawIsDue = false;

function showWindow(from, span) {
  const width = clamp(span, NARROWEST, HORIZON);
  view.from = clamp(from, 0, HORIZON - width);
  view.to = view.from + width;
  hideTip();
  if (drawIsDue) return;
  drawIsDue = true;
  requestAnimationFrame(() => {
    drawIsDue = false;
    drawTimelines();
  });
}

// The time that lies `along` the window, from 0 to 1, stays where it is.
function zoom(factor, along = 0.5) {
  const span = view.to - view.from;
  const next = clamp(span / factor, NARROWEST, HORIZON);
  showWindow(view.from + along * (span - next), next);
}

const pan = windows => showWindow(view.from + windows * (view.to - view.from), view.to - view.from);
const zooms = { in: () => zoom(2), out: () => zoom(0.5), all: () => showWindow(0, HORIZON) };
const keys = { "+": zooms.in, "=": zooms.in, "-": zooms.out, 0: zooms.all, ArrowLeft: () => pan(-0.2), ArrowRight: () => pan(0.2) };

for (const button of document.querySelectorAll("[data-zoom]")) button.addEventListener("click", zooms[button.dataset.zoom]);

for (const slider of document.querySelectorAll(".pan")) {
  slider.addEventListener("input", () => showWindow(slider.value * (HORIZON - (view.to - view.from)), view.to - view.from));
}

for (const { table, axis } of charts) {
  const along = event => clamp((event.clientX - axis.getBoundingClientRect().left) / axis.clientWidth, 0, 1);
  let dragX = null;
  table.addEventListener("dblclick", event => zoom(2, along(event)));
  table.addEventListener("pointerdown", event => (dragX = event.button === 0 ? event.clientX : null));
  addEventListener("pointerup", () => (dragX = null));
  addEventListener("pointercancel", () => (dragX = null));
  addEventListener("pointermove", event => {
    if (dragX === null || Math.abs(event.clientX - dragX) < 2) return;
    // Drawing replaces what is under a finger, which would end the drag.
    table.setPointerCapture(event.pointerId);
    pan((dragX - event.clientX) / axis.clientWidth);
    dragX = event.clientX;
  });
  table.addEventListener("wheel", event => {
    if (event.ctrlKey || event.metaKey) zoom(Math.exp(-clamp(event.deltaY, -50, 50) / 100), along(event));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(event.deltaX / axis.clientWidth);
    else return;
    event.preventDefault();
  }, { passive: false });
  table.addEventListener("keydown", event => {
    if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key]();
  });
}

const searchBox = document.getElementById("search");
let matches = [];
let nextMatch = 0;

searchBox?.addEventListener("input", () => {
  search.text = searchBox.value.trim().toLowerCase();
  const isExact = match => match.step.job.toLowerCase() === search.text;
  matches = charts[0].rows
    .flatMap(({ machine, cell }) => machine.steps.filter(isFound).map(step => ({ step, cell })))
    .sort((one, other) => isExact(other) - isExact(one) || one.step.start - other.step.start);
  nextMatch = 0;
  document.getElementById("matches").textContent = search.text === "" ? "" : `${numberText(matches.length, 0)} found`;
  pan(0);
});

searchBox?.addEventListener("keydown", event => {
  if (event.key !== "Enter" || matches.length === 0) return;
  const { step, cell } = matches[nextMatch++ % matches.length];
  const span = clamp(6 * (step.end - step.start), NARROWEST, HORIZON);
  showWindow((step.start + step.end - span) / 2, span);
  cell.scrollIntoView({ block: "nearest" });
});

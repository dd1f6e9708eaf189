// The buttons, the slider, the keys and the mouse that zoom and pan.

import { clamp } from "./data.js";
import { all, byId } from "./drawing.js";
import { timeText } from "./format.js";
import { charts } from "./timelines.js";
import { HORIZON, onRedraw, pan, showAround, turn, view, zoom, zoomToPeriod } from "./view.js";

// A hand moves a little as it clicks, and a finger more.
const SLIP_IN_PIXELS = { mouse: 5, touch: 16 };

/** @type {Record<string, number>} */
const PERIODS = { day: 24, week: 168 };

/** @type {Record<string, () => void>} */
const moves = {
  in: () => zoom(2),
  out: () => zoom(0.5),
  all: () => showAround(0, HORIZON),
  day: () => zoomToPeriod(PERIODS.day),
  week: () => zoomToPeriod(PERIODS.week),
  earlier: () => turn(-0.8),
  later: () => turn(0.8),
};

/** @type {Record<string, () => void>} */
const keys = { "+": moves.in, "=": moves.in, "-": moves.out, 0: moves.all, ArrowLeft: () => turn(-0.2), ArrowRight: () => turn(0.2) };

const buttons = all("button", "[data-zoom]").map(button => ({ button, move: button.dataset.zoom ?? "" }));
const sliders = all("input", ".pan");

function showControls() {
  const [atStart, atEnd] = [view.from <= HORIZON * 1e-9, view.to >= HORIZON * (1 - 1e-9)];
  const isWhole = atStart && atEnd;
  /** @type {Record<string, boolean>} */
  const isIdle = { out: isWhole, all: isWhole, earlier: atStart, later: atEnd };
  document.body.classList.toggle("zoomed", !isWhole);
  byId("window").textContent = `${timeText(view.from)} to ${timeText(view.to)}`;
  for (const { button, move } of buttons) {
    // A disabled button would drop the keyboard's focus.
    button.setAttribute("aria-disabled", String(isIdle[move] === true));
    if (move in PERIODS) button.setAttribute("aria-pressed", String(view.period === PERIODS[move]));
  }
  for (const slider of sliders) slider.valueAsNumber = isWhole ? 0 : view.from / (HORIZON - (view.to - view.from));
}

/** @param {Chart} chart */
function panByDragging({ table, axis }) {
  /** @type {number | null} */
  let lastX = null;
  table.addEventListener("pointerdown", event => {
    lastX = event.button === 0 ? event.clientX : null;
  });
  for (const end of ["pointerup", "pointercancel"]) {
    addEventListener(end, () => {
      lastX = null;
    });
  }
  addEventListener("pointermove", event => {
    const slip = event.pointerType === "mouse" ? SLIP_IN_PIXELS.mouse : SLIP_IN_PIXELS.touch;
    if (lastX === null || (!table.hasPointerCapture(event.pointerId) && Math.abs(event.clientX - lastX) <= slip)) return;
    // Drawing replaces what is under a finger, which would end the drag. The capture also keeps the drag from ending in a click on a bar.
    table.setPointerCapture(event.pointerId);
    pan((lastX - event.clientX) / axis.clientWidth);
    lastX = event.clientX;
  });
}

/** @param {Chart} chart */
function zoomByMouseAndKeys({ table, frame, axis }) {
  /** @param {MouseEvent} event */
  const along = event => clamp((event.clientX - axis.getBoundingClientRect().left) / axis.clientWidth, 0, 1);
  /** @param {WheelEvent} event */
  const roll = event => {
    if (event.ctrlKey || event.metaKey) zoom(Math.exp(-clamp(event.deltaY, -50, 50) / 100), along(event));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(event.deltaX / axis.clientWidth);
    else return;
    event.preventDefault();
  };
  table.addEventListener("dblclick", event => zoom(2, along(event)));
  table.addEventListener("wheel", roll, { passive: false });
  frame.addEventListener("keydown", event => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key]();
  });
}

export function startNavigation() {
  for (const { button, move } of buttons) button.addEventListener("click", moves[move]);
  for (const slider of sliders) {
    slider.addEventListener("input", () => showAround(slider.valueAsNumber * HORIZON, view.to - view.from, slider.valueAsNumber));
  }
  charts.forEach(panByDragging);
  charts.forEach(zoomByMouseAndKeys);
  onRedraw(showControls);
  showControls();
}

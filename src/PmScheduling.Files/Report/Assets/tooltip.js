// The tooltip. It follows a mouse; after a tap it stays until the next tap or scroll.

import { clamp } from "./data.js";
import { add, byId } from "./drawing.js";

const tip = byId("tip");

/** @type {(at: {x: number, y: number}, details: Details, byTouch?: boolean) => void} */
export function showTip({ x, y }, { title, facts }, byTouch = false) {
  tip.replaceChildren();
  add(tip, "strong", title);
  const list = add(tip, "dl");
  for (const [label, value] of facts.filter(fact => Array.isArray(fact))) {
    add(list, "dt", label);
    add(list, "dd", value);
  }
  tip.classList.toggle("tapped", byTouch);
  tip.hidden = false;
  tip.style.left = "0";
  const below = y + 16;
  tip.style.top = `${below + tip.offsetHeight < innerHeight ? below : Math.max(0, y - tip.offsetHeight - 12)}px`;
  tip.style.left = `${clamp(x + 14, 0, document.documentElement.clientWidth - tip.offsetWidth - 8)}px`;
}

export function hideTip() {
  tip.hidden = true;
}

/**
 * @param {HTMLElement} element
 * @param {(along: number, width: number) => Details | null} describe Gets how far along the element the pointer is, from 0 to 1.
 * @param {(details: Details) => void} [choose] Gets what was clicked.
 */
export function explainOnHover(element, describe, choose) {
  /** @param {PointerEvent} event */
  const explain = event => {
    const { left, width } = element.getBoundingClientRect();
    const details = describe((event.clientX - left) / width, width);
    if (details) showTip(event, details, event.pointerType === "touch");
    else hideTip();
    return details;
  };
  /** @type {PointerEvent | undefined} */
  let press;
  element.addEventListener("pointerdown", event => {
    press = event;
  });
  // The hand may slip off a thin bar before the button is up, so the place of the press counts.
  element.addEventListener("click", () => {
    const details = press && explain(press);
    if (details) choose?.(details);
  });
  element.addEventListener("pointermove", event => event.buttons === 0 && explain(event));
  element.addEventListener("pointerleave", event => event.pointerType === "touch" || hideTip());
}

// A tip that closed at the press would let the rest of the tap through to the bar beneath it.
tip.addEventListener("click", hideTip);
addEventListener("pointerdown", event => event.pointerType === "touch" && !event.composedPath().includes(tip) && hideTip());
addEventListener("keydown", event => event.key === "Escape" && hideTip());
addEventListener("scroll", hideTip);

// Elements and the tooltip. Users' text only ever goes in as text nodes.

function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  return element;
}

function shape(parent, tag, attributes, text) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return element;
}

function freshSvg(parent, width, height) {
  parent.replaceChildren();
  return shape(parent, "svg", { viewBox: `0 0 ${width} ${height}` });
}

// One path for all the shapes of a kind keeps thousands of steps cheap.
function path(svg, kind, parts) {
  if (parts.length > 0) shape(svg, "path", { class: kind, d: parts.join("") });
}

const box = (left, right, top, bottom) => `M${left.toFixed(2)} ${top}H${right.toFixed(2)}V${bottom}H${left.toFixed(2)}Z`;
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `11.5px ${getComputedStyle(document.body).fontFamily}`;
const textWidth = text => ruler.measureText(text).width;

const tip = document.getElementById("tip");

function showTip(event, { title, facts }) {
  tip.replaceChildren();
  add(tip, "strong", title);
  const list = add(tip, "dl");
  for (const [label, value] of facts.filter(Boolean)) {
    add(list, "dt", label);
    add(list, "dd", value);
  }
  tip.hidden = false;
  tip.style.left = "0";
  const below = event.clientY + 16;
  tip.style.top = `${below + tip.offsetHeight < innerHeight ? below : Math.max(0, event.clientY - tip.offsetHeight - 12)}px`;
  tip.style.left = `${clamp(event.clientX + 14, 0, document.documentElement.clientWidth - tip.offsetWidth - 8)}px`;
}

function hideTip() {
  tip.hidden = true;
}

// `describe` gets how far along the element the pointer is, from 0 to 1, and the element's width. `choose` gets what was clicked.
function explainOnHover(element, describe, choose) {
  const explain = event => {
    const { left, width } = element.getBoundingClientRect();
    const details = describe((event.clientX - left) / width, width);
    if (details) showTip(event, details);
    else hideTip();
    return details;
  };
  let pressedAt = NaN;
  element.addEventListener("pointerdown", event => (pressedAt = event.clientX));
  element.addEventListener("click", event => Math.abs(event.clientX - pressedAt) < 4 && choose?.(explain(event) ?? {}));
  element.addEventListener("pointermove", event => event.buttons === 0 && explain(event));
  element.addEventListener("pointerdown", explain);
  element.addEventListener("pointerleave", event => event.pointerType === "touch" || hideTip());
}

addEventListener("scroll", hideTip);

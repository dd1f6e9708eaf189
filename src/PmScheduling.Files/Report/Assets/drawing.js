// Finding and making elements. Users' text only ever goes in as text nodes.

/** An element that the page is known to have. @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} condition
 */
export const all = (tag, condition) => /** @type {HTMLElementTagNameMap[Tag][]} */ ([...document.querySelectorAll(tag + condition)]);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} [text]
 */
export function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  return element;
}

/** @type {(parent: Element, tag: string, attributes: Record<string, string | number>, text?: string) => SVGElement} */
export function shape(parent, tag, attributes, text) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  if (text !== undefined) element.textContent = text;
  return element;
}

/** @type {(parent: Element, width: number, height: number) => SVGElement} */
export function freshSvg(parent, width, height) {
  parent.replaceChildren();
  return shape(parent, "svg", { viewBox: `0 0 ${width} ${height}` });
}

/**
 * One path for all the shapes of a kind keeps thousands of steps cheap.
 * @type {(svg: SVGElement, kind: string, parts: string[]) => void}
 */
export function path(svg, kind, parts) {
  if (parts.length > 0) shape(svg, "path", { class: kind, d: parts.join("") });
}

/** @type {(left: number, right: number, top: number, bottom: number) => string} */
export const box = (left, right, top, bottom) => `M${left.toFixed(2)} ${top}H${right.toFixed(2)}V${bottom}H${left.toFixed(2)}Z`;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `11.5px ${getComputedStyle(document.body).fontFamily}`;

/** @param {string} text */
export const textWidth = text => ruler.measureText(text).width;

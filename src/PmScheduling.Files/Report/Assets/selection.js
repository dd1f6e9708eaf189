// What the reader has picked out: the jobs that match a search or those of one order, never both, and the one bar that zooming keeps in view.

import { stepTitle } from "./format.js";

/** @type {{search: string, order?: string, step?: Step}} */
export const selection = { search: "" };

/** A job without an order is an order of its own. @param {Step} step */
const orderOf = step => step.order ?? step.job;

/** @param {Step} step */
export function isMarked(step) {
  if (selection.order !== undefined) return orderOf(step) === selection.order;
  return selection.search !== "" && step.kind === "job" && `${stepTitle(step)} ${step.order ?? ""}`.toLowerCase().includes(selection.search);
}

/** @param {Step} step */
export const isDimmed = step => (selection.order !== undefined || selection.search !== "") && !isMarked(step);

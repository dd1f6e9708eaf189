// Numbers, dates and names as the page shows them.

import { data, dated } from "./data.js";
import { dateAt, hasDate } from "./dates.js";

const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** @param {number} value */
export function numberText(value, decimals = 2) {
  return Math.abs(value) >= 1e12
    ? value.toExponential(3)
    : value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** @param {number} span */
export const spanText = span => numberText(span, data.decimals) + (dated ? " h" : "");

/** @param {Date} date */
export const clockText = date => date.toISOString().slice(-13, -8);

/** @param {Date} date */
export const dayText = date => `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;

/** @param {Date} date */
export const monthText = date => `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;

/** @param {number} time */
export function timeText(time) {
  const date = dateAt(time);
  return hasDate(time) ? `${dayText(date)} ${date.getUTCFullYear()} ${clockText(date)}` : spanText(time);
}

/** @param {Step} step */
export const stepTitle = step => (step.job === undefined ? "PM" : step.name ? `${step.job} · ${step.name}` : step.job);

/** @param {Step} step */
export const stepHeading = step => ({ job: stepTitle(step), setup: `Set-up for ${stepTitle(step)}`, pm: "Preventive maintenance" })[step.kind];

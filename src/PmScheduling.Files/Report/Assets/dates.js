// Between the plan's hours and dates. Dates are the plant's wall clock, so they are handled as UTC and the reader's time zone never shifts them.

import { data } from "./data.js";

const HOUR = 3600000;
const START = data.start ?? 0;
const FIRST_MONDAY = 96 * HOUR;

/** @param {number} time */
export const hasDate = time => data.lastDate !== undefined && time <= data.lastDate;

/** @param {number} time */
export const dateAt = time => new Date(START + Math.round(time * 3600) * 1000);

/**
 * When the period of so many hours that holds a time begins. Days begin at midnight, and weeks on Monday.
 * @param {number} time
 * @param {number} hours
 */
export function periodStart(time, hours) {
  const length = Math.round(hours * HOUR);
  const periods = Math.floor((dateAt(time).getTime() - FIRST_MONDAY) / length);
  return (periods * length + FIRST_MONDAY - START) / HOUR;
}

/** Months count from January of the year 0. @param {number} time */
export const monthOf = time => dateAt(time).getUTCFullYear() * 12 + dateAt(time).getUTCMonth();

/** @param {number} month */
export const monthStart = month => (new Date(0).setUTCFullYear(Math.floor(month / 12), month % 12) - START) / HOUR;

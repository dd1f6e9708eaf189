// The plan's data, and small facts about its steps.

/** @type {PlanData} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const dated = data.start !== undefined;

/** @param {Lane} lane */
export const hasAge = lane => lane.canFail || lane.maxAge !== undefined;

/** @param {Lane} lane */
export const closedSpans = lane => data.calendars[lane.calendar].closed;

/** @param {Lane} lane */
export function idleSpans(lane) {
  const starts = [lane.ready, ...lane.steps.map(step => step.end)];
  const ends = [...lane.steps.map(step => step.start), lane.isCut ? 0 : data.horizon];
  return starts.map((start, index) => ({ start, end: ends[index] })).filter(span => span.end > span.start);
}

/** @type {(step: Step) => Span[]} */
export const partsOf = step => step.parts ?? [step];

/** @param {Step} step */
export const lateness = step => Math.max(0, step.end - (step.due ?? step.end));

/** @type {(window: {from: number, to: number}) => (span: Span) => boolean} */
export const overlaps = window => span => span.end >= window.from && span.start <= window.to;

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

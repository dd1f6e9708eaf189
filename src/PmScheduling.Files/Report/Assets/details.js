// What the parts of a Gantt chart's row say when they are pointed at.

import { closedSpans, hasAge, idleSpans, lateness } from "./data.js";
import { numberText, spanText, stepHeading, timeText } from "./format.js";

/** @type {(lane: Lane, step: Step) => Details} */
export function describeStep(lane, step) {
  const isJob = step.kind === "job";
  return {
    title: stepHeading(step),
    step,
    facts: [
      ["Machine", step.on ?? lane.id],
      step.order !== undefined && ["Order", step.order],
      step.family !== undefined && ["Family", step.family],
      step.quantity !== undefined && ["Quantity", step.quantity.toLocaleString("en-US")],
      ["Start", timeText(step.start)],
      ["End", timeText(step.end)],
      [isJob ? "Work" : "Takes", spanText(step.work)],
      isJob && lane.canFail && ["Expected repair", spanText(step.repair ?? 0)],
      isJob && lane.canFail && ["Expected failures", numberText(step.failures ?? 0)],
      step.kind !== "setup" && hasAge(lane) && ["Machine age", `${spanText(step.startAge)} → ${spanText(step.endAge)}`],
      step.release !== undefined && step.release > 0 && ["Released", timeText(step.release)],
      step.due !== undefined && ["Due", timeText(step.due)],
      lateness(step) > 0 && ["Late by", spanText(lateness(step))],
      step.lateChance !== undefined && ["Chance of being late", step.lateChance],
    ],
  };
}

/**
 * `reach` lets the pointer catch a step that is too thin to hit.
 * @type {(lane: Lane, time: number, reach: number) => Details | null}
 */
export function describeGantt(lane, time, reach) {
  /** @param {Span} span */
  const holds = span => time >= span.start && time <= span.end;
  const step = lane.steps.find(holds) ?? lane.steps.find(each => time >= each.start - reach && time <= each.end + reach);
  if (step) return describeStep(lane, step);
  const closed = closedSpans(lane).find(holds);
  const gap = closed ?? idleSpans(lane).find(holds);
  /** @type {[string, string]} */
  const owner = [lane.caption ? "Name" : "Machine", lane.id];
  if (!gap) return time >= 0 && time < lane.ready ? { title: "Not yet available", facts: [owner] } : null;
  return {
    title: closed ? "Closed" : "Idle",
    facts: [owner, ["From", timeText(gap.start)], ["To", timeText(gap.end)], ["Lasts", spanText(gap.end - gap.start)]],
  };
}

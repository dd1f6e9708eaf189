// One row of the Gantt chart, for a machine, a fitter or a tool, and what its parts say on hover.

// The height that all rows share. On paper that is what is left of the first sheet.
const ganttRowHeight = onPaper => clamp(Math.floor((onPaper ? 410 : 480) / data.machines.length), 22, onPaper ? 84 : 48);
const RESOURCE_ROW_HEIGHT = 30;
const COLOURS = 10;

const search = { text: "", order: undefined };
const isFound = step => search.text !== "" && step.kind === "job" && `${stepTitle(step)} ${step.order ?? ""}`.toLowerCase().includes(search.text);
const isFollowed = step => search.order !== undefined && step.order === search.order;

const inView = scale => span => span.end >= scale.from && span.start <= scale.to;
const visibleSteps = (machine, scale) => machine.steps.filter(inView(scale));
const closedSpans = machine => data.calendars[machine.calendar].closed;

function idleSpans(machine) {
  const starts = [machine.ready, ...machine.steps.map(step => step.end)];
  const ends = [...machine.steps.map(step => step.start), machine.isCut ? 0 : data.horizon];
  return starts.map((start, index) => ({ start, end: ends[index] })).filter(span => span.end > span.start);
}

// A step's edges in pixels, for each part between its pauses. A bar that can spare a pixel leaves it as a gap to the next.
function barsOf(step, scale, thinnest) {
  return (step.parts ?? [step]).map(part => {
    const left = scale.x(part.start);
    const full = Math.max(scale.x(part.end), left + thinnest);
    const right = full - left > 3 ? full - 1 : full;
    const repair = Math.max(0, scale.x(part.end) - scale.x(step.workEnd ?? part.end));
    return { step, left, right, workEnd: Math.max(left, right - repair), isLast: part.end >= (step.parts?.at(-1) ?? step).end };
  });
}

function drawGanttRow(cell, machine, scale, onPaper) {
  const height = machine.caption ? RESOURCE_ROW_HEIGHT : ganttRowHeight(onPaper);
  const svg = freshSvg(cell, scale.width, height);
  const top = Math.min(Math.round(height / 7), 6);
  const bottom = height - top;
  const steps = visibleSteps(machine, scale);
  // Where there is room, even an instant gets a sliver; in a crowd that would overstate it.
  const roomy = steps.length < scale.width / 10;
  const barsByStep = steps.map(step => barsOf(step, scale, roomy ? 1.5 : 0));
  const [jobs, setups, pms] = ["job", "setup", "pm"].map(kind => barsByStep.flat().filter(bar => bar.step.kind === kind));
  const shown = (left, right) => ({ left: Math.max(left, 0), right: Math.min(right, scale.width), top, bottom });
  const band = (span, half) => box(scale.x(span.start), scale.x(span.end), height / 2 - half, height / 2 + half);
  const whole = bar => box(bar.left, bar.right, top, bottom);

  drawGrid(svg, scale, 0, height);
  path(svg, "idle", idleSpans(machine).map(span => band(span, 3)));
  path(svg, "closed", closedSpans(machine).filter(inView(scale)).map(span => band(span, height / 2)));
  path(svg, "paused", steps.filter(step => step.parts).map(step => band(step, 1)));
  for (let colour = 0; colour < COLOURS; colour++) {
    const alike = jobs.filter(bar => (bar.step.colour ?? 0) % COLOURS === colour);
    path(svg, colour ? `work colour-${colour}` : "work", alike.map(bar => box(bar.left, bar.workEnd, top, bottom)));
  }
  path(svg, "repair", jobs.filter(bar => bar.right - bar.workEnd > 0.01).map(bar => box(bar.workEnd, bar.right, top, bottom)));
  path(svg, "setup", setups.map(whole));
  path(svg, roomy ? "pm edged" : "pm", pms.map(whole));
  path(svg, "late", jobs.filter(bar => bar.isLast && bar.step.end > bar.step.due).map(bar => `M${bar.right - 9} ${top - 3}h9l-4.5 8Z`));
  for (const bars of barsByStep) {
    const visible = bars.map(bar => shown(bar.left, bar.workEnd));
    const widest = visible.reduce((best, bar) => (bar.right - bar.left > best.right - best.left ? bar : best));
    if (bars[0].step.kind === "job") drawJobLabel(svg, bars[0].step, widest);
    if (bars[0].step.kind === "pm") drawPmLabel(svg, widest);
  }
  if (search.order !== undefined) path(svg, "dimmed", barsByStep.flat().filter(bar => !isFollowed(bar.step)).map(whole));
  path(svg, "found", jobs.filter(bar => isFound(bar.step) || isFollowed(bar.step)).map(bar => box(bar.left, bar.right, top - 1, bottom + 1)));
}

function describeStep(machine, step) {
  const isJob = step.kind === "job";
  return {
    title: { job: stepTitle(step), setup: `Set-up for ${stepTitle(step)}`, pm: "Preventive maintenance" }[step.kind],
    order: step.order,
    facts: [
      ["Machine", step.on ?? machine.id],
      step.order !== undefined && ["Order", step.order],
      step.family !== undefined && ["Family", step.family],
      step.quantity !== undefined && ["Quantity", step.quantity.toLocaleString("en-US")],
      ["Start", timeText(step.start)],
      ["End", timeText(step.end)],
      [isJob ? "Work" : "Takes", spanText(step.work)],
      isJob && machine.canFail && ["Expected repair", spanText(step.repair)],
      isJob && machine.canFail && ["Expected failures", numberText(step.failures)],
      step.kind !== "setup" && hasAge(machine) && ["Machine age", `${spanText(step.startAge)} → ${spanText(step.endAge)}`],
      step.release > 0 && ["Released", timeText(step.release)],
      step.due !== undefined && ["Due", timeText(step.due)],
      step.end > step.due && ["Late by", spanText(step.end - step.due)],
      step.lateChance !== undefined && ["Chance of being late", step.lateChance],
    ],
  };
}

// `reach` lets the pointer catch a step that is too thin to hit.
function describeGantt(machine, time, reach) {
  const isNear = step => time >= step.start - reach && time <= step.end + reach;
  const holds = span => time >= span.start && time <= span.end;
  const step = machine.steps.find(holds) ?? machine.steps.find(isNear);
  if (step) return describeStep(machine, step);
  const closed = closedSpans(machine).find(holds);
  const gap = closed ?? idleSpans(machine).find(holds);
  const owner = [machine.caption ? "Name" : "Machine", machine.id];
  if (gap) {
    const facts = [owner, ["From", timeText(gap.start)], ["To", timeText(gap.end)], ["Lasts", spanText(gap.end - gap.start)]];
    return { title: closed ? "Closed" : "Idle", facts };
  }
  return time < machine.ready ? { title: "Not yet available", facts: [owner] } : null;
}

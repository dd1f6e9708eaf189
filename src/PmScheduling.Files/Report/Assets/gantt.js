// One machine's row of the Gantt chart, and what its parts say on hover.

// The height that all rows share. On paper that is what is left of the first sheet.
const ganttRowHeight = onPaper => clamp(Math.floor((onPaper ? 410 : 480) / data.machines.length), 22, onPaper ? 84 : 48);

const search = { text: "" };
const isFound = step => search.text !== "" && step.job !== undefined && stepTitle(step).toLowerCase().includes(search.text);

const visibleSteps = (machine, scale) => machine.steps.filter(step => step.end >= scale.from && step.start <= scale.to);

function idleSpans(machine) {
  const starts = [machine.ready, ...machine.steps.map(step => step.end)];
  const ends = [...machine.steps.map(step => step.start), machine.isCut ? 0 : data.horizon];
  return starts.map((start, index) => ({ start, end: ends[index] })).filter(span => span.end > span.start);
}

// A step's edges in pixels. A bar that can spare a pixel leaves it as a gap to the next.
function barOf(step, scale, thinnest) {
  const left = scale.x(step.start);
  const full = Math.max(scale.x(step.end), left + thinnest);
  const right = full - left > 3 ? full - 1 : full;
  return { step, left, right, workEnd: Math.max(left, right - (scale.x(step.end) - scale.x(step.end - step.repair))) };
}

function drawGanttRow(cell, machine, scale, onPaper) {
  const height = ganttRowHeight(onPaper);
  const svg = freshSvg(cell, scale.width, height);
  const top = Math.min(Math.round(height / 7), 6);
  const bottom = height - top;
  const steps = visibleSteps(machine, scale);
  // Where there is room, even an instant gets a sliver; in a crowd that would overstate it.
  const roomy = steps.length < scale.width / 10;
  const bars = steps.map(step => barOf(step, scale, roomy ? 1.5 : 0));
  const jobs = bars.filter(bar => bar.step.job !== undefined);
  const pms = bars.filter(bar => bar.step.job === undefined);
  const shown = (left, right) => ({ left: Math.max(left, 0), right: Math.min(right, scale.width), top, bottom });

  drawGrid(svg, scale, 0, height);
  path(svg, "idle", idleSpans(machine).map(span => box(scale.x(span.start), scale.x(span.end), height / 2 - 3, height / 2 + 3)));
  path(svg, "work", jobs.map(bar => box(bar.left, bar.workEnd, top, bottom)));
  path(svg, "repair", jobs.filter(bar => bar.right - bar.workEnd > 0.01).map(bar => box(bar.workEnd, bar.right, top, bottom)));
  path(svg, roomy ? "pm edged" : "pm", pms.map(bar => box(bar.left, bar.right, top, bottom)));
  path(svg, "late", jobs.filter(({ step }) => step.end > step.due).map(bar => `M${bar.right - 9} ${top - 3}h9l-4.5 8Z`));
  path(svg, "found", jobs.filter(bar => isFound(bar.step)).map(bar => box(bar.left, bar.right, top - 1, bottom + 1)));
  for (const bar of jobs) drawJobLabel(svg, bar.step, shown(bar.left, bar.workEnd));
  for (const bar of pms) drawPmLabel(svg, shown(bar.left, bar.right));
}

function describeStep(machine, step) {
  const isJob = step.job !== undefined;
  return {
    title: isJob ? stepTitle(step) : "Preventive maintenance",
    facts: [
      ["Machine", machine.id],
      ["Start", timeText(step.start)],
      ["End", timeText(step.end)],
      isJob ? ["Work", spanText(step.work)] : ["Takes", spanText(step.end - step.start)],
      isJob && machine.canFail && ["Expected repair", spanText(step.repair)],
      isJob && machine.canFail && ["Expected failures", numberText(step.failures)],
      machine.canFail && ["Machine age", `${spanText(step.startAge)} → ${spanText(step.endAge)}`],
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
  const idle = idleSpans(machine).find(holds);
  if (idle) {
    const facts = [["Machine", machine.id], ["From", timeText(idle.start)], ["To", timeText(idle.end)], ["Lasts", spanText(idle.end - idle.start)]];
    return { title: "Idle", facts };
  }
  return time < machine.ready ? { title: "Not yet available", facts: [["Machine", machine.id]] } : null;
}

// One machine's row of the Gantt chart, and what its parts say on hover.

const ROW_HEIGHT = data.machines.length > 14 ? 22 : 38;

const visibleSteps = (machine, scale) => machine.steps.filter(step => step.end >= scale.from && step.start <= scale.to);

function idleSpans(machine) {
  const starts = [machine.ready, ...machine.steps.map(step => step.end)];
  const ends = [...machine.steps.map(step => step.start), machine.isCut ? 0 : data.horizon];
  return starts.map((start, index) => ({ start, end: ends[index] })).filter(span => span.end > span.start);
}

function fittingLabel(step, room) {
  if (room < 7) return null;
  const title = stepTitle(step);
  if (textWidth(title) <= room) return title;
  const letters = [...title];
  for (let count = Math.min(letters.length, Math.floor(room / 4)); count >= Math.min(step.job.length + 6, 14); count--) {
    const label = `${letters.slice(0, count).join("").trimEnd()}…`;
    if (textWidth(label) <= room) return label;
  }
  return textWidth(step.job) <= room ? step.job : null;
}

function drawGanttRow(cell, machine, scale, isFound) {
  const svg = freshSvg(cell, scale.width, ROW_HEIGHT);
  const middle = ROW_HEIGHT / 2;
  const top = Math.round(ROW_HEIGHT / 7);
  const bottom = ROW_HEIGHT - top;
  const steps = visibleSteps(machine, scale);
  // Where there is room, even an instant gets a sliver; in a crowd that would overstate it.
  const roomy = steps.length < scale.width / 10;
  const parts = { work: [], repair: [], pm: [], late: [], found: [] };
  const labels = [];
  for (const step of steps) {
    const left = scale.x(step.start);
    const full = Math.max(scale.x(step.end), left + (roomy ? 1.5 : 0));
    const right = full - (full - left > 3 ? 1 : 0);
    const shownLeft = Math.max(left, 0);
    if (step.job === undefined) {
      parts.pm.push(box(left, right, top, bottom));
      if (right - shownLeft > 18) labels.push([{ class: "on-pm", x: (shownLeft + Math.min(right, scale.width)) / 2 }, "PM"]);
      continue;
    }
    const split = Math.max(left, right - (scale.x(step.end) - scale.x(step.start + step.work)));
    parts.work.push(box(left, split, top, bottom));
    if (right - split > 0.01) parts.repair.push(box(split, right, top, bottom));
    if (step.end > step.due) parts.late.push(`M${right - 9} ${top - 3}h9l-4.5 8Z`);
    if (isFound(step)) parts.found.push(box(left, right, top - 1, bottom + 1));
    const label = fittingLabel(step, Math.min(split, scale.width) - shownLeft - 8);
    if (label) labels.push([{ class: "on-work", x: shownLeft + 5 }, label]);
  }
  drawGrid(svg, scale, 0, ROW_HEIGHT);
  path(svg, "idle", idleSpans(machine).map(span => box(scale.x(span.start), scale.x(span.end), middle - 3, middle + 3)));
  for (const [kind, boxes] of Object.entries(parts)) path(svg, kind === "pm" && roomy ? "pm edged" : kind, boxes);
  for (const [attributes, text] of labels) shape(svg, "text", { ...attributes, y: middle + 4 }, text);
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

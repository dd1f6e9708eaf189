// One machine's age over time: it climbs during jobs, rests while idle, and drops when a PM ends.

const AGE_HEIGHT = clamp(Math.floor(250 / data.machines.length), 30, 72);

const peakAge = machine => machine.steps.reduce((peak, step) => Math.max(peak, step.endAge), machine.age);

function ageAt(machine, time) {
  const step = machine.steps.findLast(each => each.start <= time);
  if (!step) return machine.age;
  if (time >= step.end) return step.endAge;
  if (step.job === undefined) return step.startAge;
  const worked = until => (step.parts ?? [step]).reduce((sum, part) => sum + clamp(until - part.start, 0, part.end - part.start), 0);
  return step.startAge + ((step.endAge - step.startAge) * worked(time)) / worked(step.end);
}

function ageCorners(machine, scale) {
  const last = machine.isCut ? Math.min(scale.to, machine.steps.at(-1)?.end ?? 0) : scale.to;
  if (last <= scale.from) return [];
  const corners = visibleSteps(machine, scale).flatMap(step => [
    [step.start, step.startAge],
    ...(step.job === undefined ? [[step.end, step.startAge]] : (step.parts ?? []).flatMap(part => [part.start, part.end].map(time => [time, ageAt(machine, time)]))),
    [step.end, step.endAge],
  ]);
  const inside = corners.filter(([time]) => time > scale.from && time <= last);
  return [[scale.from, ageAt(machine, scale.from)], ...inside, [last, ageAt(machine, last)]];
}

function drawAgeRow(cell, machine, scale) {
  const svg = freshSvg(cell, scale.width, AGE_HEIGHT);
  const floor = AGE_HEIGHT - 2;
  const peak = peakAge(machine);
  // A far-off interval would flatten the curve.
  const showsInterval = machine.bestInterval > 0 && machine.bestInterval <= 3 * peak;
  const showsLimit = machine.maxAge <= 3 * peak;
  const top = Math.max(peak, showsInterval ? machine.bestInterval : 0, showsLimit ? machine.maxAge : 0) || 1;
  const y = age => (floor - (age / top) * (floor - 6)).toFixed(2);
  drawGrid(svg, scale, 0, AGE_HEIGHT);
  const pms = visibleSteps(machine, scale).filter(step => step.job === undefined);
  const line = ageCorners(machine, scale).map(([time, age], index) => `${index ? "L" : "M"}${scale.x(time).toFixed(2)} ${y(age)}`);
  if (line.length > 0) path(svg, "under-age", [...line, `V${floor}H0Z`]);
  path(svg, "pm", pms.flatMap(step => step.parts ?? [step]).map(part => box(scale.x(part.start), scale.x(part.end), 6, floor)));
  path(svg, "age", line);
  if (showsInterval) path(svg, "guide", [`M0 ${y(machine.bestInterval)}H${scale.width}`]);
  if (showsLimit) path(svg, "limit", [`M0 ${y(machine.maxAge)}H${scale.width}`]);
}

function describeAge(machine, time) {
  if (machine.isCut && !(time <= machine.steps.at(-1)?.end)) return null;
  return {
    title: machine.id,
    facts: [
      ["At", timeText(time)],
      ["Age", spanText(ageAt(machine, time))],
      machine.bestInterval !== undefined && ["Best PM interval", spanText(machine.bestInterval)],
    ],
  };
}

// A time axis: round numbers, or round hours, days and months when the plan has a calendar.

const TICK_SPACING = 72;
const CLOCK_STEPS = [1 / 60, 1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 96, 168, 336];
const HOURS_IN_MONTH = 730;
const FIRST_MONDAY = 96 * HOUR;

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map(factor => factor * power).find(step => step >= least);
}

function multiples(step, from, to) {
  const first = Math.ceil(from / step);
  return Array.from({ length: clamp(Math.floor(to / step) - first + 1, 0, 100) }, (_, index) => (first + index) * step + 0);
}

function numberTicks(from, to, least) {
  const step = roundStep(to >= 1e7 ? 1.5 * least : least);
  const decimals = clamp(-Math.floor(Math.log10(step)), 0, 20);
  return multiples(step, from, to).map(time => ({ time, label: numberText(time, decimals) }));
}

function clockTicks(from, to, step) {
  const offset = data.start - FIRST_MONDAY;
  return multiples(Math.round(step * HOUR), offset + from * HOUR, offset + to * HOUR).map(instant => {
    const date = new Date(instant + FIRST_MONDAY);
    const label = clockText(date) === "00:00" ? `${WEEKDAYS[date.getUTCDay()]} ${dayText(date)}` : clockText(date);
    return { time: (instant - offset) / HOUR, label };
  });
}

function monthTicks(from, to, least) {
  const step = [1, 2, 3, 6].find(months => months >= least) ?? 12 * Math.max(1, roundStep(least / 12));
  const monthOf = time => dateAt(time).getUTCFullYear() * 12 + dateAt(time).getUTCMonth();
  return multiples(step, monthOf(from), monthOf(to))
    .map(month => {
      const year = Math.floor(month / 12);
      return { time: (new Date(0).setUTCFullYear(year, month % 12) - data.start) / HOUR, label: `${MONTHS[month % 12]} ${year}` };
    })
    .filter(tick => tick.time >= from);
}

function timeScale(from, to, width) {
  const least = ((to - from) * TICK_SPACING) / width;
  const clockStep = CLOCK_STEPS.find(step => step >= least);
  const ticks = !dated || to > data.lastDate ? numberTicks(from, to, least)
    : clockStep ? clockTicks(from, to, clockStep)
    : monthTicks(from, to, least / HOURS_IN_MONTH);
  // Far-off points are pulled in, because browsers draw huge coordinates badly.
  const x = time => clamp(((time - from) / (to - from)) * width, -10, width + 10);
  return { from, to, width, ticks, x };
}

function drawGrid(svg, scale, top, bottom) {
  path(svg, "grid", scale.ticks.map(tick => `M${Math.round(scale.x(tick.time)) + 0.5} ${top}V${bottom}`));
}

function drawTickLabels(svg, scale, y) {
  for (const { time, label } of scale.ticks) {
    const half = textWidth(label) / 2;
    const x = clamp(scale.x(time), half, scale.width - half);
    if (time === 0 && !dated || Math.abs(x - scale.x(time)) < 8) shape(svg, "text", { x, y, "text-anchor": "middle" }, label);
  }
}

// The Gantt charts and the age chart: a row for each machine, crew and tool, over one shared window of time.

const HORIZON = data.horizon || 1;
const NARROWEST = Math.min(HORIZON, Math.max(HORIZON * 1e-6, dated ? 0.25 : 0));
const view = { from: 0, to: HORIZON };

// A click on a bar picks its order out on every row, and a second click lets it go.
function follow({ order }) {
  if (order === undefined) return;
  search.order = order === search.order ? undefined : order;
  requestAnimationFrame(() => drawTimelines());
}

function buildChart(id, machines, { caption, draw, describe }) {
  const table = document.getElementById(id);
  if (!table) return [];
  const heading = add(add(table, "thead"), "tr");
  add(heading, "td");
  const body = add(table, "tbody");
  const rows = machines.map(machine => {
    const row = add(body, "tr");
    const label = Object.assign(add(row, "th"), { scope: "row", title: machine.id });
    add(label, "bdi", machine.id);
    if (caption) add(label, "small", caption(machine));
    const cell = add(row, "td");
    const describeAt = (along, width) => describe(machine, view.from + along * (view.to - view.from), (3 * (view.to - view.from)) / width);
    explainOnHover(cell, describeAt, follow);
    return { machine, cell };
  });
  return [{ table, axis: add(heading, "td"), rows, draw }];
}

const charts = [
  ...buildChart("gantt", data.machines, { draw: drawGanttRow, describe: describeGantt }),
  ...buildChart("resource-chart", data.resources, { caption: row => row.caption, draw: drawGanttRow, describe: describeGantt }),
  ...buildChart("age-chart", data.machines.filter(hasAge), {
    caption: machine => `peak ${spanText(peakAge(machine))}`,
    draw: drawAgeRow,
    describe: describeAge,
  }),
];

function drawTimelines(printWidth) {
  if (charts.length === 0) return;
  const scale = timeScale(view.from, view.to, printWidth ?? Math.max(charts[0].axis.clientWidth, 100));
  for (const { axis, rows, draw } of charts) {
    drawTickLabels(freshSvg(axis, scale.width, 20), scale, 13);
    for (const { machine, cell } of rows) draw(cell, machine, scale, printWidth !== undefined);
  }
  const hidden = HORIZON - (view.to - view.from);
  const zoomed = hidden > HORIZON * 1e-9;
  document.body.classList.toggle("zoomed", zoomed);
  document.getElementById("window").textContent = `${timeText(view.from)} to ${timeText(view.to)}`;
  for (const button of document.querySelectorAll("[data-zoom=out], [data-zoom=all]")) button.disabled = !zoomed;
  for (const slider of document.querySelectorAll(".pan")) slider.value = zoomed ? view.from / hidden : 0;
}

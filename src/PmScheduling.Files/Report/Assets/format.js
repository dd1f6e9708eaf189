// The plan's data, and numbers and dates as the page shows them.

const data = JSON.parse(document.getElementById("data").textContent);
const HOUR = 3600000;
const dated = data.start !== undefined;
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

function numberText(value, decimals = 2) {
  return Math.abs(value) >= 1e12
    ? value.toExponential(3)
    : value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

const spanText = span => numberText(span, data.decimals) + (dated ? " h" : "");

// Dates are the plant's wall clock, so they are handled as UTC and the reader's time zone never shifts them.
const dateAt = time => new Date(data.start + Math.round(time * 3600) * 1000);
const clockText = date => date.toISOString().slice(-13, -8);
const dayText = date => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;

function timeText(time) {
  if (!dated || time > data.lastDate) return spanText(time);
  const date = dateAt(time);
  return `${WEEKDAYS[date.getUTCDay()]} ${dayText(date)} ${date.getUTCFullYear()} ${clockText(date)}`;
}

const hasAge = machine => machine.canFail || machine.maxAge !== undefined;
const stepTitle = step => (step.job === undefined ? "PM" : step.name ? `${step.job} · ${step.name}` : step.job);

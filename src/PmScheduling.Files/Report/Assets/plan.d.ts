// What ChartData.cs writes into the page, and the shapes that the modules pass to one another. Times count from the plan's start.

interface Span {
  start: number;
  end: number;
}

interface Step extends Span {
  kind: "job" | "setup" | "pm";
  work: number;
  startAge: number;
  endAge: number;
  /** The stretches between its pauses, if it has any. */
  parts?: Span[];
  /** Its machine, on the row of a crew or a tool. */
  on?: string;
  job?: string;
  name?: string;
  order?: string;
  family?: string;
  colour?: number;
  workEnd?: number;
  repair?: number;
  failures?: number;
  quantity?: number;
  release?: number;
  due?: number;
  lateChance?: string;
}

/** A machine, a fitter or a tool. */
interface Lane {
  id: string;
  ready: number;
  calendar: number;
  steps: Step[];
  /** Only a fitter and a tool have one. */
  caption?: string;
  canFail?: boolean;
  maxAge?: number;
  /** Whether later steps were left out of the page. */
  isCut?: boolean;
}

interface Machine extends Lane {
  age: number;
  bestInterval?: number;
}

interface Risk {
  bins: { from: number; to: number; share: number }[];
  planned: number;
  mean: number;
  p90: number;
}

interface PlanData {
  /** Time 0, in milliseconds since 1970, if the plan has dates. */
  start?: number;
  /** The last time that has a date. */
  lastDate?: number;
  decimals: number;
  horizon: number;
  machines: Machine[];
  resources: Lane[];
  calendars: { closed: Span[] }[];
  risk?: Risk;
}

interface Tick {
  time: number;
  label: string;
  /** Only a date has shorter forms. It names the stretch that begins at its tick, where an hour or a number names the tick itself. */
  shorter?: string[];
}

interface Scale {
  from: number;
  to: number;
  width: number;
  ticks: Tick[];
  /** The days that hours lie in, or the months that days lie in. */
  bands: Tick[];
  x(time: number): number;
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** What a tooltip says. A fact that is false is left out. */
interface Details {
  title: string;
  facts: ([string, string] | false | undefined)[];
  step?: Step;
}

interface ChartRow {
  lane: Lane;
  cell: HTMLElement;
  draw(scale: Scale, onPaper: boolean): void;
}

interface Chart {
  table: HTMLElement;
  frame: HTMLElement;
  axis: HTMLElement;
  rows: ChartRow[];
}

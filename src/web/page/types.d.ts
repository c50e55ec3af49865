// What the server sends (see src/web/view), and what the page keeps.

export type Table = Record<string, unknown>;
export type Path = (string | number)[];
export type Tone = "good" | "pending" | "caution" | "bad";
export type Verdict = { tone: Tone; words: string };
export type Named = { id: string; title: string };
export type Upload = { name: string; text?: string; bytes?: number[] };
/** A job that is like the user's, and passes. */
export type Offer = { summary: string; job: Table };
export interface Refusal {
  impossible: boolean;
  reason: string;
  cures: string[];
  alternatives: Offer[];
}

export interface Problem {
  message: string;
  cure: string;
  key?: string | null;
  cell?: string | null;
  line?: number | null;
  /** An SVG of the decks that have too little under them. */
  sketch?: string;
}

export interface Choices {
  examples: (Named & { job: Table })[];
  products: (Named & { sizes: string[]; species: { name: string; grades: string[] }[] })[];
  rules: Named[];
  layups: Named[];
  papers: string[];
}

export interface Load {
  verdict: Verdict;
  decks: {
    name: string;
    verdict: Verdict;
    figures: string | null;
    advice: string[];
    notes: string[];
    limits: { title: string; ratio: number; percent: string; fails: boolean; case: string }[];
  }[];
  not_checked: string[];
}

export type KeyedWarning = { key: string; message: string };
export type Checked = {
  material: string;
  /** An SVG of the assembled roof, where its decks are placed. */
  roof: string | null;
  sketch: string;
  load: Load;
  warnings: string[];
  keyed_warnings: KeyedWarning[];
};
export type Tally = { stock: Table[]; echo: string; notes: string[] };
export interface Imported {
  document: Table;
  to_settle: string[];
  decks: { name: string; on: string | null; members: number; proposed: number }[];
}
export type Opened = { document: Table; plan: string | null };

export interface OrderLine {
  length: string;
  boards: string;
  spares: string | null;
  lineal: string;
  volume: string;
  weight: string;
  each: string | null;
  cost: string | null;
}
export type OrderList = { lines: OrderLine[]; total: OrderLine };

export type Board = { number: number; places: { deck: number; course: number }[] };
export interface Cut {
  name: string;
  length: string;
  parts: { mark: string; length: string; remarks: string[]; left: number; width: number }[];
  offcuts: string[];
  boards: Board[];
}

export interface View {
  id: string;
  name: string;
  material: string;
  verdict: Verdict;
  /** It is of a trial delivery of random lengths. */
  trial: boolean;
  roof: string | null;
  repeat: boolean;
  waste: string;
  volume_heading: string;
  order: OrderList;
  owned: OrderList;
  fasteners: [string, string][];
  facts: [string, string][];
  load: Load;
  /** For each lot of random lengths that has come, whether it is what was ordered. */
  deliveries: Verdict[];
  decks: {
    name: string;
    /** Of the wing or the deck that gives it. */
    key: string;
    layup: string;
    drawing: string;
    members: Crossing[];
    laid: number;
    courses: string[];
  }[];
  cuts: Cut[];
}

/** A member's first and last course, each with its place there as a share of the deck's length. */
export type Crossing = { name: string; from: [number, number]; to: [number, number] };

export interface Brief {
  verdict: Verdict;
  trial: boolean;
  order: OrderLine;
  cut_lengths: number;
  pages: number;
}

/** An x and a y, in inches. */
export type Point = number[];

/** A deck in plan if it is placed, and otherwise lying flat. */
export interface Plane {
  name: string;
  /** Of the wing or the deck that gives it. */
  key: string;
  placed: boolean;
  rings: Point[][];
  edges: Point[][];
  members: { name: string; ends: Point[]; seen: Point[][] }[];
  label: { at: Point; room: number } | null;
  /** The matrix from the x and y that a deck's table gives. */
  frame: number[] | null;
  /** Over the origin, and its rise along x and along y. */
  height: number[] | null;
}

export interface Layout {
  planes: Plane[];
  corners: string[];
  /** The job's wings, openings and decks, with a number in place of each measure. */
  measured: Table;
}

export interface Dimension {
  label: string;
  /** In inches. */
  value: number;
  /** What it gains for an inch of drag along x, and along y. Without this it is only typed. */
  per?: Point;
  least?: number;
  most?: number;
}

/** Something on the roof that can be dragged. */
export interface Grip {
  /** It stays the same when the thing is moved. */
  id: string;
  title: string;
  kind: "wing" | "wall" | "member" | "opening";
  /** The key of the wing, the opening or the deck that it changes. */
  part: string;
  dimensions: Dimension[];
  /** Its corners or its ends, were its dimensions to have these values. */
  outline(values: number[]): Point[];
  /** `job`, with its dimensions at these values. */
  moved(job: Table, values: number[]): Table;
}

export interface Alternative {
  size: string;
  layup: string | null;
  title: string;
  as_written: boolean;
  refusal: Refusal | null;
  quote: {
    boards: string;
    volume: string;
    cost: string | null;
    difference: string | null;
    waste: string;
    saw_cuts: string;
    allowable: string | null;
    allowable_by: string | null;
    verdict: Verdict;
  } | null;
}
export type Comparison = { volume_heading: string; rows: Alternative[] };

export interface Search {
  job: Table;
  repeat?: boolean;
  seed?: number;
  time_limit?: number;
  /** The stock as it was ordered, where the job's is the load that came. */
  ordered?: unknown;
  compare?: "layups" | "sizes";
  site?: { earlier: string; through: number[]; laid?: Upload; culled?: Upload; recounted: boolean };
}

export type Made = { plan: string; warnings: string[]; alternatives?: Offer[] };
export type Progress = { stage: string; done: number };
export type Ending = Made | { refusal: Refusal } | { comparison: Comparison };

/** A plan, and the search that gave it. */
export interface Outcome {
  search: Search;
  made: Made;
  /** The same search for the least waste if this is the simplest, and the other way about. */
  rival?: { search: Search; made?: Made };
  /** The last plan that a re-plan replaced, or the last re-plan that was replaced. */
  before?: Outcome;
}

/** All that the searches have given. */
export interface Work {
  outcome?: Outcome;
  compared?: { job: Table; comparison: Comparison };
  /** Jobs that were typed and then replaced by another, the latest first. */
  putBy?: { job: Table; outcome?: Outcome }[];
  running?: { id: string; search: Search };
}

/** All that has been typed: the job, and the fields beside it. */
export type Draft = Table & { job: Table };

/** The values that one change replaced, by their keys in the draft and in the work. */
export type Step = { draft: Table; work: Table };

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
  decks: { name: string; drawing: string; laid: number; courses: string[] }[];
  cuts: Cut[];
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
  /** The same search with the other pattern. */
  other?: Made;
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

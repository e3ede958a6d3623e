// The page's data. Views get all of it from a Source, and know nothing of how it is packed or where it is kept.

interface Source {
  study(): Promise<Study>;
  pier(id: string): Promise<Pier>;
  /** That of a bridge's piers, or of all. */
  document?(bridge?: string): Promise<Volume | undefined>;
}

/** As the server or the page's own blocks give it. */
type Packed = any;
/** Python's Text. */
type Phrase = readonly [en: string, ja: string];
/** What a user typed, and what has no translation, is the same in both languages. */
type Wording = Phrase | string;
/** Null where it was not computed, or has no bound. */
type Amount = number | null;
type Value = string | number | boolean | object | null;
/** A method, pier type, status, check or provenance. */
type Term = { name: string; title: Wording };
/** A pier's key or a method's variable. `stem` is its name without the unit, and `choices` are words for its values. */
type Key = Term & { stem: string; unit: string; choices: Record<string, Phrase> };
/** A store of pierfit 0.1.0 cannot tell whether an input was `defaulted`. */
type Entry = Key & { value: Value; defaulted?: boolean };
type Rule = { clause: Wording; provenance: Term };
type Rating = { utilization: Amount; ok: boolean };

interface Study {
  kind: string;
  made: { input: string; program: string; digest?: string; methods: Term[]; warnings: Wording[] };
  /** Its settings in words, by group. */
  conditions: [title: Phrase, lines: [label: Phrase, value: Phrase][]][];
  placeholderPrices: Wording[];
  /** Only while the study is unfinished. */
  batches?: { done: number; all: number };
  /** `rows` may be only some of the study's piers. */
  pierCount: number;
  rows: Row[];
  /** The headings of the inventory's other columns, which each row has as `carried`. */
  columns: string[];
  /** The Japanese of those headings and cells that pierfit wrote. */
  carriedJa: Map<string, string>;
  statuses: Term[];
  provenances: Term[];
  chapters: Chapter[];
  opensOnCalculations: boolean;
  /** The survey list's place among the chapters. */
  survey?: number;
  /** Only on a page of `compare`, which has no rows. */
  comparison?: Comparison;
  /** Only with overheads: the estimate's place among the chapters, and its total for all piers. */
  estimate?: { chapter: number; contractYen: number };
  /** Only for results from before there were open items: what to say of them. */
  predates?: Phrase;
}

interface Comparison {
  piers: ChangedPier[];
  counts: Record<"changed" | "added" | "removed" | "unchanged", number>;
  totals: [title: Phrase, oldYen: Amount, newYen: Amount][];
  cautions: Phrase[];
}
/** One that was added or removed lacks an end. */
type ChangedPier = { id: string; change: Phrase; old?: PierEnd; new?: PierEnd; changeYen: number } & ChangeTexts;
type ChangeTexts = { design: Phrase[]; causes: Phrase[] };
type PierEnd = { status: Term; method: Term | null; costYen: Amount };

interface Row {
  id: string;
  index: number;
  carried: string[];
  /** Only if the source has that bridge's document. */
  bridge?: string;
  /** By the inventory's own columns. A place is longitude, then latitude. */
  bridgeName?: string;
  place?: [number, number];
  placeFault?: Phrase;
  type: Term;
  status: Term;
  method?: Term;
  /** Where the study decides the design. */
  chosenBy?: "design" | "same_design";
  governing?: Term;
  /** Of an answer only: a nearest miss has none. */
  costYen: Amount;
  before?: Rating;
  after?: Rating;
  /** Firm, open or unknown. A pier that fails has none. */
  certainty?: Term;
  /** The subjects of its open items, and the keys that would close them. */
  openAbout: Term[];
  lacks: string[];
  firmInstead?: { method: Term; costYen: Amount };
  swept?: { designs: number; passing: number; firm: number };
}

interface Pier {
  row: Row;
  inputs: Entry[];
  reason?: Wording;
  outcomes: Outcome[];
  chapters: Chapter[];
  document?(): Volume;
  sweep?: { spaces: Space[]; warnings: Wording[]; error: Wording | null };
}

interface Outcome extends Rating {
  method: Term;
  verdict: Term;
  objections: { error?: Wording; inconclusive?: Wording; ruledOut?: Wording };
  certainty?: Term;
  openItems: OpenItem[];
  /** The subjects that `checked_elsewhere` closed. */
  answered: Term[];
  coverage: { title: Phrase; state: Term }[];
  ranked: boolean;
  provenOptimal?: boolean;
  design: Entry[];
  checks: Check[];
  governing?: Check;
  bill: BillLine[];
  costYen: Amount;
  warnings: Wording[];
  restsOn: Rule[];
  windows: PassWindow[];
  chapter: Chapter;
}

/** `headings` has the Japanese of its `keys`. */
type OpenItem = { about: Term; keys: string[]; headings: Record<string, string>; text: Phrase };
/** A `limit` is one of fit, room or scope. With `atLeast`, the capacity is the value found and the demand that required. */
type Check = Term & Rule & Rating & { demand: Amount; capacity: Amount; unit: string } & CheckKind;
type CheckKind = { limit: boolean; atLeast: boolean };
/** A lump sum has no `price`. */
type BillLine = { title: Phrase; kind: Value; costYen: number; placeholder: boolean; price?: Price };
type Price = { amount: number; unit: string; unitYen: number };
/** Utilization as one variable moves and the others stay, and the ranges that pass. */
type PassWindow = {
  variable: Entry;
  points: number[];
  ok: number[];
  ratios: Amount[];
  ranges: PassRange[];
} & AnyDesign;
/** The ranges in which any design passes, and the cheapest cost at each point. Only a chosen design has them. */
type AnyDesign = { feasible: PassRange[]; cheapestYen?: Amount[] };
type PassRange = { from: number; to: number; closedBelowBy?: Term; closedAboveBy?: Term };

type Chapter = { title: Wording; text: Wording[]; figures: Figure[]; tables: Table[]; points?: FrontPoint[] };
/** One for each row of a front's table, which begins with the method, the `objectives` and the governing check. */
type FrontPoint = Rating & { method: Term; design: Entry[]; objectives: Amount[]; certainty: Term; openAbout: Term[] };
type Figure = { title: Wording; marks: Mark[]; toScale?: boolean; x: FigureAxis; y: FigureAxis };
/** `names` stand at 0, 1, 2 ... in place of numbers. */
type FigureAxis = { label: Wording; logarithmic?: boolean; names?: Wording[] };
type Mark = { kind: string; role: string; x: Amount[]; y: Amount[]; label?: Phrase; ratio?: Amount } & MarkOfPage;
/** What only the page gives a mark: a colour of its own, and for each of its points the attributes of a control. */
type MarkOfPage = { colour?: string; hollow?: boolean; controls?: Attributes[] };
type Cell = Wording | number | boolean | null;
/** `piers` are the cells of a column that name a pier which the source has. */
type Table = { title: Wording; columns: { title: Phrase; years: boolean; piers?: Set<Cell> }[]; rows: Cell[][] };

/** The swept designs of one pier and method. A design is a number, which indexes every list of results. */
interface Space {
  method: Term;
  /** All of them, in the order of a study file; and those with more than one value, in the order of the sweep. */
  variables: Variable[];
  varied: Variable[];
  ok: number[];
  /** Firm, open or unknown, for a design that passes. */
  certaintyOf(design: number): Term | undefined;
  /** Those of any design that passes. */
  openItems: OpenItem[];
  costYen: Amount[];
  priced: boolean;
  utilization: Amount[];
  /** A place in `checks`. */
  governing: number[];
  checks: (Term | undefined)[];
  ratios: (Term & { values: Amount[] })[];
  kept: (Key & { values: Amount[] })[];
  best: number;
  /** Of the whole sweep, which may have been reduced to these designs. */
  whole: { designs: number; passing: number; firm: number; leastFirmYen: Amount; exactMaps: boolean; planes: boolean };
}

/** `at` is each design's place in `values`. A key of the pier may share a variable's name, but not its `id`. */
type Variable = Key & { id: string; ofPier: boolean; values: Value[]; at: number[] };

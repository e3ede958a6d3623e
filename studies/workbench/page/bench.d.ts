// What the workbench's server gives, and what its views hand to one another. The report's own types hold here too.

interface State {
  /** Of the study file and all that it names. A change is saved only onto the revision that the page showed. */
  revision: string;
  folder: string;
  study: string | null;
  ledger: string | null;
  studies: string[];
  ledgers: string[];
  piers: number;
  faults: number;
  canUndo: boolean;
  changedOutside: string[];
  compiling: boolean;
  mostWorkers: number;
  address: string;
  run: Run | null;
  stores: StoreOfRun[];
}

interface Run {
  state: "running" | "finished" | "cancelled" | "failed";
  store: string;
  started: number;
  done: number;
  total: number;
  left_s: Amount;
  job: string | null;
  compiling: boolean;
  cancelling: boolean;
  troubles: Phrase[];
  log: string[];
}

/** `current` says whether it is of the study as it now stands, and is null until that is known. */
type StoreOfRun = { name: string; stamp: string; written: number; complete: boolean; source: string } & {
  current: boolean | null;
};
type ClusterJob = { job: string; state: string; kind: string; source: string; submitted: string } & {
  done: number;
  total: number;
  reason: string | null;
};

/** A `text` is as it was typed, and a bare number in it is in that `unit`. With neither it nor a `value`, the entry goes. */
type Change = { path: string[]; text?: string; unit?: string; value?: object };
type Option = [text: string, title: Wording];
/** A pier's key, with what may be typed for it. */
type KeyField = Key & { meaning: Phrase; options: Option[] };
/** `hint` is what holds while it is empty. */
type Field = { path: string[]; title: Wording; unit?: Wording; text: string; hint?: Wording; options?: Option[] };

interface Bench {
  state: State;
  /** The titles that a report's head has, for `unpack.js`. */
  words: Packed;
  /** By pier type and name. */
  keys: Record<string, Map<string, KeyField>>;
  /** The run whose results are shown, if the user chose one. */
  chosen?: string;
  /** Each sends what the page has done, and gives false if it was refused, which `report` is then told. */
  send(path: string, body: object, report?: (troubles: Phrase[]) => void): Promise<boolean>;
  /** The same, and then the view is drawn again. */
  act(path: string, body?: object): Promise<boolean>;
  tell(look: "alert" | "notice", texts: Wording[]): void;
  redraw(): Promise<void>;
  /** The view that is shown may set it, to hear of each new state. */
  onState?: () => void;
}

interface Ledger {
  tables: LedgerTable[];
  faults: { text: Phrase; cell: LedgerCell | null }[];
  warnings: Phrase[];
  edits: (LedgerCell & { found: boolean })[];
  unused: { heading: string; sample: string; offers: string[]; type: string; mapped: string | null }[];
}
type LedgerTable = {
  title: Wording;
  rows: number;
  skipped: string[];
  headings: [letter: string, heading: string][];
} & {
  /** By pier type and column: its key, its unit, and whether no heading states that. */
  keys: Record<string, Record<number, [key: string, unit: string, assumed: boolean]>>;
};
interface LedgerRow {
  line: string;
  /** That of its edits; and that under which its id is edited. */
  name: string | null;
  handle: string;
  type: string;
  /** Empty unless the study has this pier. */
  pier: string;
  cells: Record<number, string>;
  edits: Record<string, string>;
  /** By column; -1 for the row itself. */
  faults: Record<number, Phrase[]>;
}
/** One key of one pier. `edit` is null unless it is edited. */
type LedgerCell = { name: string; type: string; key: string; was: string; edit: string | null; unit: string } & {
  faults: Phrase[];
  /** What to edit, where that is not one cell and one key; and the key of a pitch that is edited in this cell. */
  joined: string;
  pitch: string;
};

type Forms = Record<"prices" | "overheads" | "options" | "job", Field[]> & {
  byKind: [price: string, title: Wording][];
  defaults: [key: string, text: string, own: boolean][];
  designs: [pier: string, method: Phrase, own: boolean][];
};
type RuleRow = { id: string; meaning: Phrase; clause: Phrase; provenance: Term; own: Record<string, string> } & {
  figures: { part: string[]; now: string; declared: string }[];
  fixed: boolean;
};

/** What does not change while one pier is tried. */
type TrialFrame = { type: string; bridge: string; neighbours: number; methods: Term[]; seconds: number } & {
  margin: string;
  hasDesign: boolean;
  shares: boolean;
  edited: string[];
};
/** A pier's answer, and a field for each price that it uses. */
type Tried = { pier: Pier; outcome?: Outcome; prices: Field[] };
/** The changes to one pier that are not kept yet, by their paths. */
type Trial = { changes: Map<string, Change>; asked?: boolean; x?: string; y?: string; measure: string };

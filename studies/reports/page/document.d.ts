// A calculation document. reports/document/blocks.py says what each block is.

type Volume = { heads: Piece[]; contents: Wording; cover: Block[]; body: SectionBlock[]; method: string };
/** A wording may have marks of style. What is `typed` is a figure or a user's text, and has none. */
type Piece = Wording | { typed: string } | { parts: Piece[] } | Rule | { sketch: Figure };
type Block =
  | SectionBlock
  | TableBlock
  | StepsBlock
  | { kind: "paragraph"; text: Piece; look: string; name: string }
  | { kind: "figures"; figures: Figure[] }
  | { kind: "insert"; pier: string };
type SectionBlock = {
  kind: "section";
  title: Piece;
  blocks: Block[];
  newPage: boolean;
  method: string;
  alone: boolean;
};
interface TableBlock {
  kind: "table";
  name: string;
  title: Wording;
  columns: { title: Wording; share: number; align: string; name: string }[];
  rows: { cells: Piece[]; look?: string }[];
}
type StepsBlock = { kind: "steps"; headings: Wording[]; forms: Form[]; numbers: Map<string, string> };
interface Form {
  kind: "place" | "step" | "check" | "bad" | "tally";
  name: string;
  title: Wording;
  cite?: Rule;
  lines: { look: string; lead: Wording; text: Wording }[];
  headings: Wording[];
  labels: Wording[];
  totals: Wording[];
}

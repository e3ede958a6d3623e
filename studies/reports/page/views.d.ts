// What the views hand to one another.

type Attributes = { [name: string]: string | number | boolean | null | undefined | ((event: PointerEvent) => void) };
type Content = Node | string | Attributes | false | null | undefined | Content[];

type Link = { path: string[]; title: Wording; current: boolean };
/** `path` is the address that it truly shows. */
type Shown = { path: string[]; top: Content; view: Content; title: string; onShown?(): void };

/** The source, and what the reader has chosen, which stays while they are in another view. */
type App = { source: Source; study: Study; inventory: Inventory; explorers: Record<string, Explorer> };
type Inventory = { filters: Filters; pierOrder: Order; groupOrder: Order; searched?: string[] };
type Facet = "status" | "certainty" | "method" | "type";
type Filters = { search: string; column: number; value?: string } & { [facet in Facet]?: string };
type Order = { column?: number; way: number; page: number };
type Explorer = Narrowing & { x: number; y: number; measure: string; picked: number; firmOnly?: boolean };
/** By a variable's id: the place of the value at which a slider holds it, and the span that is brushed. */
type Narrowing = { held: Record<string, number>; brushes: Record<string, Span | undefined> };
type Explore = (changes: Partial<Explorer>, pickBest?: boolean) => void;
type Span = [low: number, high: number];

/** `kind` is the cells' class. A listing sorts by `key`. */
type Column<R> = { title: Wording; name?: string; kind?: string; cell(row: R): Content; key?(row: R): unknown };
/** Each row carries its `keyOf`, and the one whose key is `current` stands out. */
type TableOptions<R> = { name?: string; footer?: string[]; pageRows?: number; order?: Order } & Picking<R>;
type Picking<R> = { keyOf?(row: R): string; current?: string; onPick?(key?: string): void };
/** Where a figure's values go, in pixels, and its axes as drawn. */
type Frame = { x(value: number): number; y(value: number): number; width: number; height: number; parts: Content };
/** The middle of the plot of places, and the metres in one of its dots. */
type Viewpoint = { lon: number; lat: number; metres: number };
type PlacesState = { view?: Viewpoint; status?: string; piers: Order; bridges: Order };

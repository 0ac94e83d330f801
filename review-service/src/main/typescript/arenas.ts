/** Showing the arenas, laying them out as a grid, and editing them. */

import { post, url } from "./api.js";
import { button, choice, el, row, show, wholeNumber } from "./dom.js";
import type { Arena, Point, Settings } from "./model.js";
import { paintNamed } from "./places.js";
import type { Stage, Tool } from "./stage.js";

type Layout = Pick<Settings, "arenas" | "find_arenas">;
type Mode = "Grid" | "Move" | "Copy";

const FOUND = "#12a348";
const GIVEN = "#2f7df6";
const SELECTED = "#f59e0b";
const HINTS: Record<Mode, string> = {
  Grid: "Click the middle of the first arena, of the last in its row, and of the last of all.",
  Move: "Drag an arena, or drag beside them to move all. Click one to rename it.",
  Copy: "Drag an arena to where its copy belongs.",
};

function contains({ corners }: Arena, { x, y }: Point): boolean {
  const crossed = corners.filter(([ax, ay], at) => {
    const [bx, by] = corners.at(at - 1) ?? [ax, ay];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossed.length % 2 === 1;
}

function moved(arena: Arena, from: Point, to: Point): Arena {
  const tenths = (value: number) => Math.round(10 * value) / 10;
  return { ...arena, corners: arena.corners.map(([x, y]) => [tenths(x + to.x - from.x), tenths(y + to.y - from.y)]) };
}

export class Arenas {
  readonly element: HTMLElement;
  /** Called before the pointer is taken, so that another tool can let go of it. */
  onChoose: () => void = () => {};

  readonly #stage: Stage;
  readonly #onChange: (layout: Layout) => void;
  readonly #status = el("p");
  readonly #hint = el("p", { className: "note" });
  readonly #buttons = (["Grid", "Move", "Copy"] as const).map((mode) => button(mode, () => this.#choose(mode)));
  readonly #rows = wholeNumber("Rows", () => {});
  readonly #columns = wholeNumber("Columns", () => {});
  readonly #shape = choice(
    [
      ["round", "Round"],
      ["square", "Square"],
    ],
    () => {},
  );
  readonly #name = el("input", { ariaLabel: "Name of the arena", maxLength: 40 });
  readonly #animals = el("input", { type: "number", min: "0", ariaLabel: "Animals in the arena", placeholder: "any" });
  readonly #details = row(
    this.#name,
    this.#animals,
    button("Delete", () => this.#edit()),
  );
  readonly #undo = button("Undo", () => this.undo());
  readonly #history: Layout[] = [];
  #layout: Layout = { arenas: [], find_arenas: true };
  #found: Arena[] = [];
  #dragged?: Arena[];
  #selected = -1;
  #mode?: Mode;
  #placed: Point[] = [];

  constructor(stage: Stage, onChange: (layout: Layout) => void) {
    this.#stage = stage;
    this.#onChange = onChange;
    this.#rows.value = "8";
    this.#columns.value = "12";
    this.#shape.ariaLabel = "Shape of the arenas";
    this.#name.onchange = () => this.#rename(this.#name.value.trim());
    this.#animals.onchange = () =>
      this.#edit({ animals: this.#animals.value ? Math.max(0, Math.round(Number(this.#animals.value))) : undefined });
    this.element = el(
      "div",
      {},
      this.#status,
      row(this.#rows, "×", this.#columns, this.#shape),
      row(...this.#buttons, this.#undo),
      this.#hint,
      this.#details,
      row(
        button("Find them", () => this.#change({ arenas: [], find_arenas: true })),
        button("One arena", () => this.#set([])),
      ),
    );
  }

  /** The arenas that the video shows count where the settings give none. */
  show({ arenas, find_arenas }: Layout, found: Arena[]): void {
    this.#layout = { arenas, find_arenas };
    this.#found = found;
    const count = this.#shown.length;
    const several = `${count} arenas${find_arenas ? " were found" : ""}.`;
    this.#status.textContent = count > 1 ? several : find_arenas ? "No separate arenas were found." : "One arena.";
    this.#undo.disabled = this.#history.length === 0;
    this.#select(this.#selected);
  }

  /** Lets go of the pointer, if it has it. */
  cancel(): void {
    if (this.#mode) {
      this.#choose(this.#mode);
    }
  }

  undo(): void {
    const earlier = this.#history.pop();
    if (earlier) {
      this.#onChange(earlier);
    }
  }

  paint(pen: CanvasRenderingContext2D): void {
    pen.lineWidth = 1.5;
    const usual = this.#layout.find_arenas ? FOUND : GIVEN;
    for (const [index, { name, corners }] of (this.#dragged ?? this.#shown).entries()) {
      paintNamed(pen, this.#stage, name, corners, index === this.#selected ? SELECTED : usual);
    }
    pen.fillStyle = SELECTED;
    for (const { x, y } of this.#placed.map((point) => this.#stage.toScreen(point))) {
      pen.fillRect(x - 3, y - 3, 6, 6);
    }
  }

  get #shown(): Arena[] {
    return this.#layout.find_arenas ? this.#found : this.#layout.arenas;
  }

  #choose(mode: Mode): void {
    const chosen = mode === this.#mode ? undefined : mode;
    this.#mode = undefined;
    this.onChoose();
    this.#mode = chosen;
    this.#placed = [];
    for (const each of this.#buttons) {
      each.ariaPressed = String(each.textContent === chosen);
    }
    this.#hint.textContent = chosen ? HINTS[chosen] : "";
    this.#stage.tool = this.#tool();
    this.#select(-1);
  }

  #tool(): Tool {
    if (this.#mode === "Grid") {
      return { pointing: true, click: (at) => this.#corner(at) };
    }
    const click = (at: Point) => this.#select(this.#at(at));
    return this.#mode ? { pointing: true, click, drag: (from, to, released) => this.#drag(from, to, released) } : {};
  }

  #at(point: Point): number {
    return this.#shown.findLastIndex((arena) => contains(arena, point));
  }

  async #corner(at: Point): Promise<void> {
    const [rows, columns] = [Number(this.#rows.value), Number(this.#columns.value)];
    const [first, second] = this.#placed;
    const isLine = rows === 1 || columns === 1;
    if (!first || (!second && !isLine)) {
      this.#placed.push(at);
      this.#stage.paint();
      return;
    }
    this.cancel();
    const points = second
      ? [first, second, at, { x: first.x + at.x - second.x, y: first.y + at.y - second.y }]
      : [first, at];
    const corners = points.map(({ x, y }) => [x, y]);
    this.#set(await post<Arena[]>(url("/arena-grid"), { rows, columns, shape: this.#shape.value, corners }));
  }

  #drag(from: Point, to: Point, released: boolean): void {
    const index = this.#at(from);
    const held = this.#shown[index];
    const arenas =
      this.#mode === "Move"
        ? this.#shown.map((arena) => (!held || arena === held ? moved(arena, from, to) : arena))
        : held && [...this.#shown, { ...moved(held, from, to), name: this.#freeName(held.name) }];
    this.#dragged = released ? undefined : arenas;
    this.#select(held && this.#mode === "Copy" ? this.#shown.length : index);
    if (released && arenas?.length) {
      this.#set(arenas);
    }
  }

  /** After A1 comes the first of A2, A3 and so on that is not taken. */
  #freeName(name: string): string {
    const stem = name.replace(/\d+$/, "").slice(0, 35);
    let number = 2;
    while (this.#shown.some((arena) => arena.name === stem + number)) {
      number++;
    }
    return stem + number;
  }

  #select(index: number): void {
    const arena = this.#shown[index];
    this.#selected = index;
    this.#details.style.display = arena ? "" : "none";
    this.#name.value = arena?.name ?? "";
    show(this.#animals, arena?.animals);
    this.#stage.paint();
  }

  #rename(name: string): void {
    const isFree = name !== "" && this.#shown.every((arena) => arena.name !== name);
    this.#hint.textContent = isFree ? "" : "Each arena needs a name of its own.";
    if (isFree) {
      this.#edit({ name });
    }
  }

  /** Changes the selected arena or, given nothing, deletes it. */
  #edit(some?: Partial<Arena>): void {
    const arenas = this.#shown.flatMap((arena, at) =>
      at !== this.#selected ? [arena] : some ? [{ ...arena, ...some }] : [],
    );
    this.#selected = some ? this.#selected : -1;
    this.#set(arenas);
  }

  #set(arenas: Arena[]): void {
    this.#change({ arenas, find_arenas: false });
  }

  #change(layout: Layout): void {
    this.#history.push(this.#layout);
    this.#onChange(layout);
  }
}

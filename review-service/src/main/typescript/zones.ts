/** Drawing and naming the zones, and the wall. */
import { button, choice, el, fill, removable, row } from "./dom.js";
import type { MeasureSettings, Zone } from "./model.js";
import { type Corner, ShapeTool } from "./shapes.js";
import type { Stage } from "./stage.js";

type Places = Pick<MeasureSettings, "zones" | "wall">;

/** Of the arena's width. */
const CENTRE = 0.5;

const TRAITS = [
  ["by_nose", "nose", "The nose must be inside, and not the centre"],
  ["hidden", "hidden", "The camera cannot see into it"],
  ["arm", "arm", "It counts for alternation"],
] as const;

export class Zones {
  readonly element: HTMLElement;
  readonly tool: ShapeTool;

  readonly #onChange: (places: Partial<Places>) => void;
  readonly #list = el("ol");
  readonly #kind = choice(
    [
      ["zone", "Zone"],
      ["wall", "Wall"],
    ],
    () => {},
  );
  readonly #centre = button(
    "Add the arena's centre",
    () => this.#add("centre", [], CENTRE),
    "Half as wide as the arena",
  );
  #zones: Zone[] = [];
  #shown = "";

  constructor(stage: Stage, onChange: (places: Partial<Places>) => void) {
    this.#onChange = onChange;
    this.#kind.ariaLabel = "What a new shape is";
    this.tool = new ShapeTool(stage, (outline) =>
      this.#kind.value === "wall" ? onChange({ wall: outline }) : this.#add(this.#freeName(), outline, 0),
    );
    this.element = el(
      "div",
      {},
      row(this.#kind, ...this.tool.buttons),
      this.tool.hint,
      row(this.#centre),
      this.#list,
      el("p", { className: "note" }, "A shape within one of several arenas is repeated in each."),
    );
  }

  show({ zones, wall }: Places): void {
    this.#zones = zones;
    this.#centre.disabled = zones.some((zone) => zone.corners.length === 0);
    // A name that is being typed must keep its field.
    const content = JSON.stringify([zones, wall]);
    if (content !== this.#shown) {
      this.#shown = content;
      fill(
        this.#list,
        wall.length > 0 && removable("The wall", "the wall", () => this.#onChange({ wall: [] })),
        ...zones.map((zone, at) => this.#line(zone, at)),
      );
    }
  }

  #line(zone: Zone, at: number): HTMLElement {
    const name = el("input", { type: "text", value: zone.name, maxLength: 60, ariaLabel: `Name of zone ${at + 1}` });
    name.onchange = () =>
      this.#onChange({ zones: this.#zones.with(at, { ...zone, name: name.value.trim() || zone.name }) });
    const ticks = TRAITS.map(([trait, text, title]) => {
      const box = el("input", { type: "checkbox", checked: zone[trait] ?? false });
      box.onchange = () => this.#onChange({ zones: this.#zones.with(at, { ...zone, [trait]: box.checked }) });
      return el("label", { title }, box, text);
    });
    return removable(el("div", {}, name, row(...ticks)), `zone ${at + 1}`, () =>
      this.#onChange({ zones: this.#zones.toSpliced(at, 1) }),
    );
  }

  #freeName(): string {
    let number = 1;
    while (this.#zones.some((zone) => zone.name === `zone${number}`)) {
      number++;
    }
    return `zone${number}`;
  }

  #add(name: string, corners: Corner[], inner: number): void {
    this.#onChange({ zones: [...this.#zones, { name, corners, inner }] });
  }
}

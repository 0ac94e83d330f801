/** Marking what is an animal and what is not, which guides the search for the animals. */
import { button, el, fill, removable, row } from "./dom.js";
import type { MarkedPoint, Point, Settings } from "./model.js";
import type { Player } from "./player.js";

const SORTS = {
  animal_points: { tool: "This is an animal", name: "Animal", colour: "#12a348" },
  background_points: { tool: "This is not", name: "No animal", colour: "#e0281e" },
};
type Sort = keyof typeof SORTS;
const KEYS: Sort[] = ["animal_points", "background_points"];
const RADIUS = 7;

export class Points {
  readonly element: HTMLElement;
  /** Called before the pointer is taken, so that another tool can let go of it. */
  onChoose: () => void = () => {};

  readonly #player: Player;
  readonly #onChange: (changed: Partial<Settings>) => void;
  readonly #list = el("ol");
  readonly #hint = el("p", { className: "note" });
  readonly #buttons = KEYS.map((sort) => button(SORTS[sort].tool, () => this.#choose(sort)));
  #points: Record<Sort, MarkedPoint[]> = { animal_points: [], background_points: [] };
  #sort?: Sort;

  constructor(player: Player, onChange: (changed: Partial<Settings>) => void) {
    this.#player = player;
    this.#onChange = onChange;
    this.element = el("div", {}, row(...this.#buttons), this.#hint, this.#list);
  }

  show(settings: Settings): void {
    this.#points = settings;
    fill(
      this.#list,
      ...KEYS.flatMap((sort) =>
        settings[sort].map(([frame, x, y], at) => {
          const name = `${SORTS[sort].name} in frame ${frame} at ${x}, ${y}`;
          return removable(name, name, () => this.#onChange({ [sort]: settings[sort].toSpliced(at, 1) }));
        }),
      ),
    );
  }

  /** Lets go of the pointer, if it has it. */
  cancel(): void {
    if (this.#sort) {
      this.#choose(this.#sort);
    }
  }

  paint(pen: CanvasRenderingContext2D, frame: number): void {
    pen.lineWidth = 2;
    pen.strokeStyle = "#fff";
    for (const sort of KEYS) {
      pen.fillStyle = SORTS[sort].colour;
      for (const [, x, y] of this.#points[sort].filter((point) => point[0] === frame)) {
        const at = this.#player.stage.toScreen({ x, y });
        pen.beginPath();
        pen.arc(at.x, at.y, RADIUS, 0, 2 * Math.PI);
        pen.fill();
        pen.stroke();
      }
    }
  }

  #choose(sort: Sort): void {
    const chosen = sort === this.#sort ? undefined : sort;
    this.#sort = undefined;
    this.onChoose();
    this.#sort = chosen;
    this.#buttons.forEach((each, at) => {
      each.ariaPressed = String(KEYS[at] === chosen);
    });
    this.#hint.textContent = chosen ? "Click the middle of it, in any frame." : "";
    this.#player.stage.tool = chosen ? { pointing: true, click: (at) => this.#add(chosen, at) } : {};
  }

  #add(sort: Sort, at: Point): void {
    const point: MarkedPoint = [this.#player.frame, Math.round(at.x), Math.round(at.y)];
    if (this.#player.stage.shows({ x: point[1], y: point[2] })) {
      this.#onChange({ [sort]: [...this.#points[sort], point] });
    }
  }
}

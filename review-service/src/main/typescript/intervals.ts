/** Picking the stretches of the video that are tracked. */
import { button, el, fill, removable, row, show, wholeNumber } from "./dom.js";
import type { Interval } from "./model.js";
import type { Player } from "./player.js";

export class Intervals {
  readonly element: HTMLElement;
  readonly #player: Player;
  readonly #frames: number;
  readonly #onChange: (intervals: Interval[]) => void;
  readonly #list = el("ol");
  readonly #hint = el("p", { className: "note" });
  readonly #first = wholeNumber("First frame", () => {});
  readonly #last = wholeNumber("Last frame", () => {});
  #intervals: Interval[] = [];

  constructor(player: Player, frames: number, onChange: (intervals: Interval[]) => void) {
    this.#player = player;
    this.#frames = frames;
    this.#onChange = onChange;
    this.#first.placeholder = "0";
    this.#last.placeholder = String(frames - 1);
    this.element = el(
      "div",
      {},
      row(
        button("[", () => this.startHere(), "Start at this frame"),
        this.#first,
        this.#last,
        button("]", () => this.endHere(), "End at this frame, and add the interval"),
        button("Add", () => this.#add()),
      ),
      this.#hint,
      this.#list,
    );
  }

  show(intervals: Interval[]): void {
    this.#intervals = intervals;
    this.#hint.textContent = intervals.length === 0 ? "The whole video is tracked." : "";
    fill(
      this.#list,
      ...intervals.map(({ start, end }, at) =>
        removable(`Frames ${start} to ${end - 1}`, `interval ${at + 1}`, () =>
          this.#onChange(intervals.toSpliced(at, 1)),
        ),
      ),
    );
    const stretches = intervals.length === 0 ? [{ start: 0, end: this.#frames }] : intervals;
    this.#player.timeline.mark([{ colour: "#9dbcf2", top: 0.2, height: 0.6, stretches }]);
  }

  startHere(): void {
    show(this.#first, this.#player.frame);
  }

  endHere(): void {
    show(this.#last, this.#player.frame);
    this.#add();
  }

  #add(): void {
    const ends = [this.#first, this.#last].map((input) =>
      Math.max(0, Math.min(this.#frames - 1, Math.round(Number(input.value || input.placeholder)))),
    );
    this.#first.value = this.#last.value = "";
    const interval = { start: Math.min(...ends), end: Math.max(...ends) + 1 };
    this.#onChange([...this.#intervals, interval].sort((one, other) => one.start - other.start));
  }
}

/** The controls that make corrections of the chosen animals, in the frame on the screen. */
import { report } from "./alert.js";
import { button, choice, el, field, fill, options, row, section, wholeNumber } from "./dom.js";
import type { Draft } from "./draft.js";
import { clamp, percent } from "./figures.js";
import type { Shortcut } from "./keys.js";
import type { Correction, Point, Result } from "./model.js";
import type { Selection } from "./selection.js";
import type { Scene } from "./tracks.js";

const MAX_LABEL_BYTES = 60;

export class Editor {
  readonly element: HTMLElement;
  /** Called when the next click on the video starts or stops being the place of an animal. */
  onPlacing: () => void = () => {};
  /** Gives the frame at which a swap belongs that is asked for in another. */
  swapFrame: (frame: number, one: number, other: number) => Promise<number> = async (frame) => frame;
  placing = false;

  readonly #draft: Draft;
  readonly #selection: Selection;
  readonly #result: Result;
  readonly #first = choice([], (value) => this.#selection.set(Number(value) || undefined, this.#selection.second));
  readonly #second = choice([], (value) =>
    this.#selection.set(this.#selection.first, Number(value) || undefined, this.#selection.stray),
  );
  readonly #about = el("p", { className: "note" });
  readonly #name = el("input", { type: "text", ariaLabel: "Name" });
  readonly #until = wholeNumber("Last frame to remove or turn", () => {});
  readonly #swap = button("Swap from here on", () => this.#exchange(), "S");
  readonly #reassign = button("Give fragment to other", () => this.#apply(this.#reassigning), "F");
  readonly #move = button("Move", () => this.place(!this.placing), "M, then click on the video");
  readonly #remove = button("Remove", () => this.#apply(this.#removing), "Delete");
  readonly #turn = button(
    "Turn round",
    () => this.#apply(this.#turning),
    "T: from here to the end, or up to that frame",
  );
  #scene?: Scene;
  #labels: string[] = [];

  constructor(draft: Draft, selection: Selection, result: Result) {
    this.#draft = draft;
    this.#selection = selection;
    this.#result = result;
    this.#until.placeholder = "here";
    this.#name.onchange = () => this.#rename(this.#name.value.trim());
    this.#name.onkeydown = (event) => {
      if (event.key === "Enter") {
        this.#name.blur();
      }
    };
    this.element = section(
      "Correct",
      field("Animal", this.#first),
      field("Other", this.#second),
      this.#about,
      row(this.#swap, this.#reassign),
      row(this.#move, this.#remove, this.#turn, "up to", this.#until),
      field("Name", this.#name),
    );
  }

  get shortcuts(): Shortcut[] {
    const press = (pressed: HTMLButtonElement) => () => pressed.click();
    return [
      { keys: ["S"], does: "Swap the two from here on", action: press(this.#swap) },
      { keys: ["F"], does: "Give the fragment to the other", action: press(this.#reassign) },
      { keys: ["M"], does: "Move, to the next click", action: press(this.#move) },
      { keys: ["T"], does: "Turn it round from here on", action: press(this.#turn) },
      { keys: ["Delete", "Backspace"], does: "Remove the position", action: press(this.#remove) },
    ];
  }

  set labels(labels: string[]) {
    this.#labels = labels;
    const animals = labels.map((label, at): [string, string] => [
      String(at + 1),
      label === String(at + 1) ? label : `${at + 1}: ${label}`,
    ]);
    fill(this.#first, ...options([["", "Click one on the video"], ...animals]));
    fill(this.#second, ...options([["", "Click another"], ...animals]));
    this.show();
  }

  show(scene = this.#scene): void {
    this.#scene = scene;
    const { first, second } = this.#selection;
    this.#first.value = String(first ?? "");
    this.#second.value = String(second ?? "");
    this.#about.textContent = this.#description;
    this.#swap.disabled = !this.#swapping;
    this.#reassign.disabled = !this.#reassigning;
    this.#move.disabled = this.#remove.disabled = this.#turn.disabled = this.#name.disabled = first === undefined;
    if (document.activeElement !== this.#name) {
      this.#name.value = this.#labels[(first ?? 0) - 1] ?? "";
    }
  }

  place(placing: boolean): void {
    this.placing = placing;
    this.#move.ariaPressed = String(placing);
    this.onPlacing();
  }

  moveTo({ x, y }: Point): void {
    const within = (value: number, size: number) => Math.round(10 * clamp(value, 0, size - 1)) / 10;
    const { first: identity } = this.#selection;
    this.place(false);
    if (this.#scene && identity !== undefined) {
      this.#apply({
        type: "move",
        frame: this.#scene.frame,
        identity,
        x: within(x, this.#result.width),
        y: within(y, this.#result.height),
      });
    }
  }

  get #description(): string {
    const { first, stray } = this.#selection;
    if (stray !== undefined) {
      return `Fragment ${stray} has no identity. Choose its animal as the other.`;
    }
    const position = first === undefined ? undefined : this.#scene?.position(first);
    if (!position) {
      return first === undefined ? "" : "Missing in this frame.";
    }
    const how = {
      seen: `Seen alone, in fragment ${position.fragment}`,
      inferred: "Inferred",
      placed: "Placed by hand",
      missing: "",
    };
    return `${how[position.source]}; probability ${percent(position.probability)}.`;
  }

  get #swapping(): Correction | undefined {
    const { first, second } = this.#selection;
    return this.#scene && first !== undefined && second !== undefined
      ? { type: "swap", frame: this.#scene.frame, identity: first, with: second }
      : undefined;
  }

  get #reassigning(): Correction | undefined {
    const { first, second, stray } = this.#selection;
    const position = first === undefined ? undefined : this.#scene?.position(first);
    const fragment = stray ?? (position?.source === "seen" ? position.fragment : undefined);
    return fragment !== undefined && second !== undefined
      ? { type: "reassign", fragment, identity: second }
      : undefined;
  }

  get #removing(): Correction | undefined {
    const { first: identity } = this.#selection;
    if (!this.#scene || identity === undefined) {
      return undefined;
    }
    const { frame } = this.#scene;
    return {
      type: "remove",
      frame,
      last_frame: clamp(Math.round(Number(this.#until.value)), frame, this.#result.frames - 1),
      identity,
    };
  }

  get #turning(): Correction | undefined {
    const range = this.#removing;
    return range?.type === "remove"
      ? { ...range, type: "turn", last_frame: this.#until.value ? range.last_frame : this.#result.frames - 1 }
      : undefined;
  }

  async #exchange(): Promise<void> {
    const swap = this.#swapping;
    if (swap?.type === "swap") {
      this.#apply({ ...swap, frame: await this.swapFrame(swap.frame, swap.identity, swap.with) });
    }
  }

  #rename(label: string): void {
    const { first: identity } = this.#selection;
    if (identity === undefined || label === this.#labels[identity - 1]) {
      return;
    }
    if (label === "" || new TextEncoder().encode(label).length > MAX_LABEL_BYTES || /\p{Cc}|\uFFFD/u.test(label)) {
      report(`A name is one line of up to ${MAX_LABEL_BYTES} bytes.`);
    } else if (this.#labels.includes(label)) {
      report(`Another animal is called ${label}.`);
    } else {
      this.#apply({ type: "name", identity, label });
    }
  }

  #apply(correction: Correction | undefined): void {
    if (correction) {
      this.#until.value = "";
      this.#draft.add(correction);
    }
    if (correction?.type === "reassign") {
      this.#selection.set(correction.identity);
    }
  }
}

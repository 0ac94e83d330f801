/** The paper's indices for the stretch that has been checked. */
import { jobUrl, post } from "./api.js";
import { el, fill, row, section, show, wholeNumber } from "./dom.js";
import type { Draft } from "./draft.js";
import { clamp, percent } from "./figures.js";
import { latest } from "./latest.js";
import type { Indices, Interval } from "./model.js";

export class Accuracy {
  readonly element: HTMLElement;
  stretch?: Interval;
  onChange: () => void = () => {};
  /** The animal whose own accuracy is shown, and its name. */
  individual: () => [number, string] | undefined = () => undefined;

  readonly #job: string;
  readonly #frames: number;
  readonly #draft: Draft;
  readonly #first = wholeNumber("First frame checked", (frame) => this.startAt(frame));
  readonly #last = wholeNumber("Last frame checked", (frame) => this.endAt(frame));
  readonly #figures = el("dl");
  readonly #hint = el("p", { className: "note" }, "Step through crossings, or mark a stretch with [ and ].");

  constructor(job: string, frames: number, draft: Draft) {
    this.#job = job;
    this.#frames = frames;
    this.#draft = draft;
    this.element = section(
      "The tracker's accuracy",
      row("Checked from", this.#first, "to", this.#last),
      this.#figures,
      this.#hint,
    );
  }

  startAt(frame: number): void {
    this.#set(frame, Math.max(frame + 1, this.stretch?.end ?? 0));
  }

  endAt(frame: number): void {
    this.#set(Math.min(frame, this.stretch?.start ?? 0), frame + 1);
  }

  /** Takes in the frames between two. If they lie apart from the stretch, a new one begins: the rest was not seen. */
  cover(one: number, other: number): void {
    const start = Math.min(one, other);
    const end = Math.max(one, other) + 1;
    const known =
      this.stretch && start <= this.stretch.end && end >= this.stretch.start ? this.stretch : { start, end };
    this.#set(Math.min(start, known.start), Math.max(end, known.end));
  }

  readonly refresh = latest(async () => {
    if (!this.stretch) {
      return;
    }
    const [identity, name] = this.individual() ?? [];
    const query = { from: this.stretch.start, to: this.stretch.end, identity };
    const indices = await post<Indices>(jobUrl(this.#job, "/result/indices", query), this.#draft.body);
    const lines: [string, string | false][] = [
      ["Images of single animals", indices.images.toLocaleString("en")],
      ["Accuracy", percent(indices.accuracy)],
      ["Misidentified", percent(indices.misidentified)],
      ["Not identified", percent(indices.non_identified)],
      ["During the cascade", indices.accuracy_during_cascade !== undefined && percent(indices.accuracy_during_cascade)],
      [`Accuracy of ${name}`, identity !== undefined && percent(indices.accuracy_individual)],
    ];
    fill(this.#figures, ...lines.flatMap(([term, value]) => (value ? [el("dt", {}, term), el("dd", {}, value)] : [])));
    this.#hint.textContent = "These hold if you have corrected every fault in the stretch.";
  });

  #set(start: number, end: number): void {
    const first = clamp(start, 0, this.#frames - 1);
    this.stretch = { start: first, end: clamp(end, first + 1, this.#frames) };
    show(this.#first, this.stretch.start);
    show(this.#last, this.stretch.end - 1);
    this.onChange();
    this.refresh();
  }
}

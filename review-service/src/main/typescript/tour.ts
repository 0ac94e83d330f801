/** Stepping through the moments where an identity can have gone wrong. */
import { jobUrl, post } from "./api.js";
import { button, choice, el, row, section } from "./dom.js";
import type { Draft } from "./draft.js";
import { count } from "./figures.js";
import type { Shortcut } from "./keys.js";
import { latest } from "./latest.js";
import type { Interval, Moment, Result } from "./model.js";
import type { Player } from "./player.js";
import type { Selection } from "./selection.js";

type Kind = "doubts" | "crossings" | "animal";

const KINDS: [Kind, string][] = [
  ["doubts", "Doubtful moments, the worst first"],
  ["crossings", "Every crossing"],
  ["animal", "One animal's crossings"],
];
/** Frames shown on either side of a moment, where the animals are apart. */
const MARGIN = 3;

export class Tour {
  readonly element: HTMLElement;
  moments: Moment[] = [];
  onLoad: () => void = () => {};
  /** `passed` is true if the person came to it from its neighbour in time, and so has seen all between. */
  onStop: (moment: Moment, frame: number, passed: boolean) => void = () => {};
  /** Gives a moment that another list has stopped at. */
  other: () => Moment | undefined = () => undefined;
  labels: string[] = [];

  readonly #job: string;
  readonly #result: Result;
  readonly #draft: Draft;
  readonly #player: Player;
  readonly #selection: Selection;
  readonly #kinds = choice(KINDS, (kind) => this.#choose(kind as Kind));
  readonly #status = el("p", { role: "status" });
  #kind: Kind = "doubts";
  #animal = 1;
  #at?: number;
  /** The frames whose crossings are listed. A long result has too many to list at once. */
  #window: Interval;
  #loading: Promise<void> = Promise.resolve();

  constructor(job: string, result: Result, draft: Draft, player: Player, selection: Selection) {
    this.#job = job;
    this.#result = result;
    this.#window = this.#windowAround(0);
    this.#draft = draft;
    this.#player = player;
    this.#selection = selection;
    this.#kinds.ariaLabel = "What to step through";
    this.element = section(
      "Step through",
      this.#kinds,
      row(
        button("Previous", () => this.#step(-1), "P"),
        button("Next", () => this.#step(1), "N"),
        button("Replay", () => this.#replay(), "R"),
      ),
      this.#status,
    );
  }

  /** The animal that is being followed, if one is. */
  get animal(): number | undefined {
    return this.#kind === "animal" ? this.#animal : undefined;
  }

  get shortcuts(): Shortcut[] {
    const kinds: Record<string, Kind> = { D: "doubts", C: "crossings", A: "animal" };
    return [
      {
        keys: Object.keys(kinds),
        does: "Doubts, all crossings, the chosen animal's",
        action: (key) => this.#choose(kinds[key] ?? "doubts"),
      },
      { keys: ["P", "N"], does: "Previous, next", action: (key) => this.#step(key === "N" ? 1 : -1) },
      { keys: ["R"], does: "Replay it", action: () => this.#replay() },
    ];
  }

  /** The moment of these two that the tour has stopped at, if the frame is in its margin, where they are apart. */
  beside(frame: number, one: number, other: number): Moment | undefined {
    const moment = this.#current ?? this.other();
    if (!moment?.identities.includes(one) || !moment.identities.includes(other)) {
      return undefined;
    }
    const isNear = frame >= moment.frame - MARGIN && frame <= moment.end_frame + MARGIN;
    return isNear && (frame < moment.frame || frame > moment.end_frame) ? moment : undefined;
  }

  /** Asks for the moments again, whose animals change with each swap. */
  load(): Promise<void> {
    this.#loading = Promise.all([this.#loading.catch(() => {}), this.#fetch()]).then(() => {});
    return this.#loading;
  }

  readonly #fetch = latest(async () => {
    const path = this.#kind === "doubts" ? "/result/doubts" : "/result/crossings";
    const before = this.#current;
    const query =
      this.#kind === "doubts" ? {} : { identity: this.animal, from: this.#window.start, to: this.#window.end };
    this.moments = await post<Moment[]>(jobUrl(this.#job, path, query), this.#draft.body);
    if (this.#current?.frame !== before?.frame) {
      this.#at = undefined;
    }
    this.#describe();
    this.onLoad();
  });

  get #current(): Moment | undefined {
    return this.#at === undefined ? undefined : this.moments[this.#at];
  }

  /** Lets go of its moment, since another list has taken the person elsewhere. */
  leave(): void {
    this.#at = undefined;
    this.#describe();
  }

  #choose(kind: Kind): Promise<void> {
    this.#kind = this.#kinds.value = kind;
    this.#animal = this.#selection.first ?? this.#animal;
    return this.#open(this.#player.frame);
  }

  #open(frame: number): Promise<void> {
    this.#window = this.#windowAround(frame);
    this.#at = undefined;
    return this.load();
  }

  #windowAround(frame: number): Interval {
    const { frames, window_frames } = this.#result;
    const start = Math.max(0, frame - (frame % window_frames));
    return { start, end: Math.min(frames, start + window_frames) };
  }

  /** Doubts go by rank. Crossings go on from the frame on the screen, once the person has left the last one. */
  async #neighbour(direction: number): Promise<number> {
    const { frame } = this.#player;
    const current = this.#current;
    if (
      this.#at !== undefined &&
      current &&
      (this.#kind === "doubts" || this.#player.isAt(current.frame - 4 * MARGIN, current.end_frame + 4 * MARGIN))
    ) {
      return this.#at + direction;
    }
    if (this.#kind === "doubts") {
      return 0;
    }
    if (this.#windowAround(frame).start !== this.#window.start) {
      await this.#open(frame);
    }
    return direction > 0
      ? this.moments.findIndex((moment) => moment.frame >= frame)
      : this.moments.findLastIndex((moment) => moment.frame < frame);
  }

  /** Past its window's last crossing, a step searches one more window, and goes there even if that has none. */
  async #step(direction: number): Promise<void> {
    await this.#loading;
    let at = await this.#neighbour(direction);
    const beyond = direction > 0 ? this.#window.end : this.#window.start - 1;
    if (!this.moments[at] && this.#kind !== "doubts" && beyond >= 0 && beyond < this.#result.frames) {
      await this.#open(beyond);
      if (this.moments.length === 0) {
        this.#player.seek(beyond);
        return;
      }
      at = direction > 0 ? 0 : this.moments.length - 1;
    }
    const moment = this.moments[at];
    if (!moment) {
      this.#describe(`There is none ${direction > 0 ? "after" : "before"} this.`);
      return;
    }
    this.#at = at;
    this.#describe();
    this.onStop(moment, Math.max(0, moment.frame - MARGIN), this.#kind !== "doubts");
  }

  #replay(): void {
    const moment = this.#current;
    if (moment) {
      this.#player.play(moment.frame - MARGIN, moment.end_frame + MARGIN);
    }
  }

  #describe(remark = ""): void {
    const moment = this.#current;
    const name = (identity: number) => this.labels[identity - 1];
    const { start, end } = this.#window;
    const isPart = this.#kind !== "doubts" && end - start < this.#result.frames;
    const all =
      count(this.moments.length, this.#kind === "doubts" ? "doubtful moment" : "crossing") +
      (this.animal ? ` of ${name(this.animal)}` : "") +
      (isPart ? ` in frames ${start} to ${end - 1}` : "");
    const place =
      moment &&
      `${(this.#at ?? 0) + 1} of ${all}. Frames ${moment.frame} to ${Math.max(moment.frame, moment.end_frame - 1)}`;
    this.#status.textContent = `${moment ? `${place}: ${moment.identities.map(name).join(", ")}. ${moment.reason}` : `${all}.`} ${remark}`;
  }
}

/** Signing a result off: going through its findings and doubts, and settling each. */
import { advice } from "./advice.js";
import { jobUrl, post } from "./api.js";
import { button, confirmed, el, fill, primary, row, section } from "./dom.js";
import type { Draft } from "./draft.js";
import { askExclusion } from "./exclusion.js";
import { count } from "./figures.js";
import type { Shortcut } from "./keys.js";
import { latest } from "./latest.js";
import type { About, Item, Job, Outcome, Result, Review } from "./model.js";
import { reviewBadge } from "./verdict.js";

const REVIEWER = "shoal.reviewer.1";
const OUTCOMES = { open: "", right: "Settled as right.", corrected: "Settled as corrected.", excluded: "Excluded." };

const ON_ANIMAL = "Is the mark on the animal? If it is on something else, exclude that stretch, or track again.";
const UNTRACKED =
  "Is the thing in the ring one of your animals? If it is, track again with it. If not, the result is right.";
const MISSING = "Can you see the animal while it has no mark? If it is truly hidden, the result is right.";
const SAME_ANIMALS = "Does each animal keep its number? The doubtful moments show where that is least sure.";
/** What decides a finding, by its code. */
const QUESTIONS: Record<string, string> = {
  track_on_nothing: ON_ANIMAL,
  still_track: ON_ANIMAL,
  unsteady_size: ON_ANIMAL,
  off_centre: ON_ANIMAL,
  unexplained_motion: UNTRACKED,
  untracked_animal: UNTRACKED,
  count_too_low: UNTRACKED,
  animal_outside: UNTRACKED,
  count_too_high: "How many animals do you count? If there are fewer, track again with that number.",
  animal_lost: MISSING,
  hardly_seen: MISSING,
  unsure_identities: SAME_ANIMALS,
  paths_only: SAME_ANIMALS,
};

function question({ kind, code, identities }: Item): string {
  if (kind === "finding") {
    return QUESTIONS[code] ?? "Are the tracks good enough for your measures in spite of this?";
  }
  return identities.length > 1
    ? "Does each animal have the same number after as before? If two have changed places, choose them and swap them."
    : "Is it the same animal before and after? If not, swap it with the animal that now has its place.";
}

export class Checklist {
  readonly element: HTMLElement;
  items: Item[] = [];
  onLoad: () => void = () => {};
  /** Called with the item to show. */
  onVisit: (item: Item) => void = () => {};
  /** Gives what an exclusion starts from: the chosen animal, and the frame on the screen. */
  chosen: () => { identity?: number; frame: number } = () => ({ frame: 0 });
  labels: string[] = [];

  readonly #job: Job;
  readonly #result: Result;
  readonly #draft: Draft;
  readonly #seek: (frame: number) => void;
  readonly #state = el("p", { role: "status" });
  readonly #text = el("div");
  readonly #decisions: HTMLElement;
  readonly #name = el("input", { type: "text", maxLength: 100, ariaLabel: "Your name", placeholder: "Your name" });
  readonly #open = primary(button("Check the next", () => this.#step(1), "O"));
  readonly #rest = button("Accept the rest", () => this.#acceptRest());
  #review: Review = "none";
  #at?: number;

  constructor(
    about: About,
    job: Job,
    result: Result,
    draft: Draft,
    seek: (frame: number) => void,
    pictures: HTMLElement,
  ) {
    this.#job = job;
    this.#result = result;
    this.#draft = draft;
    this.#seek = seek;
    this.#name.value = about.user === "" ? (localStorage.getItem(REVIEWER) ?? "") : "";
    this.#name.onchange = () => localStorage.setItem(REVIEWER, this.#name.value);
    this.#decisions = el(
      "div",
      {},
      this.#text,
      pictures,
      row(
        button("It is right", () => this.#settle("right"), "Y"),
        button("I have corrected it", () => this.#settle("corrected"), "K"),
        button("Back", () => this.#step(-1)),
      ),
    );
    this.element = section(
      "Sign off",
      this.#state,
      this.#decisions,
      row(
        this.#open,
        button("Exclude…", () => this.#exclude(), "X"),
        this.#rest,
      ),
      about.user === "" && this.#name,
    );
  }

  get shortcuts(): Shortcut[] {
    return [
      { keys: ["O"], does: "The next open finding or doubt", action: () => this.#step(1) },
      {
        keys: ["Y", "K"],
        does: "It is right, I have corrected it",
        action: (key) => this.#settle(key === "Y" ? "right" : "corrected"),
      },
      { keys: ["X"], does: "Exclude", action: () => this.#exclude() },
    ];
  }

  get current(): Item | undefined {
    return this.#at === undefined ? undefined : this.items[this.#at];
  }

  readonly load = latest(async () => {
    const address = jobUrl(this.#job.job, "/result/checklist");
    ({ review: this.#review, items: this.items } = await post<{ review: Review; items: Item[] }>(
      address,
      this.#draft.body,
    ));
    this.#show();
    this.onLoad();
  });

  /** Offers the first item that fits, if there is one. `movesVideo` is false if the video is there already. */
  goTo(wanted: (item: Item) => boolean, movesVideo = true): void {
    const at = this.items.findIndex(wanted);
    this.#visit(at < 0 ? undefined : at, movesVideo);
  }

  get #reviewer(): string | undefined {
    return this.#name.value.trim() || undefined;
  }

  #visit(at: number | undefined, movesVideo = true): void {
    this.#at = at;
    this.#show();
    if (this.current && movesVideo) {
      this.onVisit(this.current);
    }
  }

  /** Forwards it passes over what is settled, and goes round. Backwards it stops everywhere, so that a decision can be changed. */
  #step(direction: number, settled?: Item): void {
    const { items } = this;
    const from = this.#at ?? -1;
    if (direction < 0) {
      this.#visit(Math.max(0, from - 1));
      return;
    }
    const order = items.map((_, step) => (from + 1 + step) % items.length);
    this.#visit(order.find((at) => items[at]?.outcome === "open" && items[at] !== settled));
  }

  #settle(outcome: Outcome): void {
    const item = this.current;
    if (item && !this.#draft.isSaving) {
      this.#draft.add({ type: "settle", [item.kind]: item.number, outcome, reviewer: this.#reviewer });
      this.#step(1, item);
    }
  }

  async #acceptRest(): Promise<void> {
    const open = this.items.filter((item) => item.outcome === "open").length;
    const asked = `${count(open, "finding or doubt", "findings and doubts")} will count as right, although you have not settled each.`;
    if (open === 0 || (await confirmed(asked, "Accept", "Cancel"))) {
      this.#draft.add({ type: "settle", outcome: "right", reviewer: this.#reviewer });
      this.#visit(undefined);
    }
  }

  async #exclude(): Promise<void> {
    const item = this.current;
    const answer = await askExclusion(this.#result, this.labels, this.chosen(), item);
    if (answer) {
      const reviewer = this.#reviewer;
      const settled = answer.settles && item ? [item] : [];
      this.#draft.set([
        ...this.#draft.corrections,
        { ...answer.exclusion, reviewer },
        ...settled.map(
          ({ kind, number }) => ({ type: "settle", [kind]: number, outcome: "excluded", reviewer }) as const,
        ),
      ]);
      if (settled.length > 0) {
        this.#step(1, item);
      }
    }
  }

  #show(): void {
    const open = this.items.filter((item) => item.outcome === "open").length;
    const left = `${open} of ${count(this.items.length, "finding or doubt", "findings and doubts")} ${open === 1 ? "is" : "are"} open.`;
    fill(this.#state, reviewBadge(this.#review), " ", this.items.length === 0 ? "There is nothing to settle." : left);
    this.#open.hidden = open === 0;
    this.#rest.textContent = open === 0 ? "Accept the result" : "Accept the rest";
    this.#rest.hidden = open === 0 && this.#review !== "none";
    const item = this.current;
    this.#decisions.hidden = !item;
    if (item) {
      const who = item.identities.map((identity) => this.labels[identity - 1]).join(" and ");
      const place = this.#result.arenas.length > 1 && item.arena !== "" ? `, in ${item.arena}` : "";
      const reason = item.kind === "doubt" ? [`${who} ${item.reason}.`] : advice(item.reason, this.#job, this.#seek);
      fill(
        this.#text,
        el("p", {}, el("b", {}, `${item.kind === "doubt" ? "Doubt" : "Finding"} ${item.number}${place}: `), ...reason),
        el("p", { className: "question" }, OUTCOMES[item.outcome] || question(item)),
      );
    }
  }
}

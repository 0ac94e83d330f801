/** A result's corrections as one person has them: saved or not, with undo and redo. */
import { get, jobUrl, Refused, send } from "./api.js";
import type { Clash, Correction, Revision } from "./model.js";

/** All but who saved a correction and when, which the server fills in. */
const FIELDS =
  "type identity with frame last_frame fragment x y label finding doubt outcome arena reason reviewer".split(" ");

function same(one: Correction[], other: Correction[]): boolean {
  const text = (corrections: Correction[]) => JSON.stringify(corrections, FIELDS);
  return text(one) === text(other);
}

function isClash(fault: unknown): fault is Refused & { body: Clash } {
  return fault instanceof Refused && typeof fault.body === "object" && fault.body !== null && "proposal" in fault.body;
}

export class Draft {
  /** Called when the corrections have changed, or whether they are saved. */
  onChange: () => void = () => {};

  readonly #job: string;
  #base: Revision;
  #history: Correction[][];
  #at = 0;
  #saving = false;

  private constructor(job: string, base: Revision) {
    this.#job = job;
    this.#base = base;
    this.#history = [base.corrections];
  }

  /** With what this browser had left unsaved, on the revision that it was made from. */
  static async open(job: string): Promise<Draft> {
    const kept = localStorage.getItem(Draft.#key(job));
    if (kept === null) {
      return new Draft(job, await get<Revision>(jobUrl(job, "/corrections")));
    }
    const { base, corrections }: { base: Revision; corrections: Correction[] } = JSON.parse(kept);
    const draft = new Draft(job, base);
    draft.set(corrections);
    return draft;
  }

  static hasUnsaved(job: string): boolean {
    return localStorage.getItem(Draft.#key(job)) !== null;
  }

  static #key(job: string): string {
    return `shoal.draft.1.${job}`;
  }

  get corrections(): Correction[] {
    return this.#history[this.#at] ?? [];
  }

  /** The body of a request that shows the result with these corrections. */
  get body(): Revision {
    return { revision: this.#base.revision, corrections: this.corrections };
  }

  get isSaved(): boolean {
    return same(this.corrections, this.#base.corrections);
  }

  get isSaving(): boolean {
    return this.#saving;
  }

  get canUndo(): boolean {
    return this.#at > 0;
  }

  get canRedo(): boolean {
    return this.#at < this.#history.length - 1;
  }

  add(correction: Correction): void {
    this.set([...this.corrections, correction]);
  }

  set(corrections: Correction[]): void {
    if (!this.#saving) {
      this.#history = [...this.#history.slice(0, this.#at + 1), corrections];
      this.#go(this.#at + 1);
    }
  }

  undo(): void {
    if (this.canUndo && !this.#saving) {
      this.#go(this.#at - 1);
    }
  }

  redo(): void {
    if (this.canRedo && !this.#saving) {
      this.#go(this.#at + 1);
    }
  }

  /** If others have changed the same animals, this saves nothing, shows everyone's corrections, and throws. */
  async save(): Promise<void> {
    if (this.#saving || this.isSaved) {
      return;
    }
    this.#saving = true;
    this.onChange();
    try {
      const saved: Revision = await (await send("PUT", jobUrl(this.#job, "/corrections"), this.body)).json();
      this.#rebase(saved, saved.corrections);
    } catch (fault) {
      if (isClash(fault)) {
        this.#rebase(fault.body.latest, fault.body.proposal);
      }
      throw fault;
    } finally {
      this.#saving = false;
      this.#go(this.#at);
    }
  }

  /** Earlier lists lack what others have added, so going back to one would undo their work too. */
  #rebase(base: Revision, corrections: Correction[]): void {
    this.#base = base;
    if (same(corrections, this.corrections)) {
      this.#history[this.#at] = corrections;
    } else {
      this.#history = same(base.corrections, corrections) ? [corrections] : [base.corrections, corrections];
      this.#at = this.#history.length - 1;
    }
  }

  #go(at: number): void {
    this.#at = at;
    if (this.isSaved) {
      localStorage.removeItem(Draft.#key(this.#job));
    } else {
      localStorage.setItem(Draft.#key(this.#job), JSON.stringify({ base: this.#base, corrections: this.corrections }));
    }
    this.onChange();
  }
}

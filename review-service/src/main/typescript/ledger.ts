/** The list of corrections, with undo, redo and saving. */
import { dismiss } from "./alert.js";
import { get, jobUrl } from "./api.js";
import { button, el, fill, primary, removable, row, section } from "./dom.js";
import type { Draft } from "./draft.js";
import type { Shortcut } from "./keys.js";
import { latest, pause } from "./latest.js";
import type { About, Correction, Job } from "./model.js";

const POLL_MILLIS = 400;

function describe(correction: Correction): string {
  if (correction.type === "settle") {
    const { finding, doubt, outcome } = correction;
    return `Settle ${finding ? `finding ${finding}` : doubt ? `doubt ${doubt}` : "the rest"} as ${outcome}`;
  }
  const { identity } = correction;
  switch (correction.type) {
    case "exclude": {
      const { arena, frame, last_frame, reason } = correction;
      const frames = frame === undefined ? "" : ` in frames ${frame} to ${last_frame}`;
      return `Exclude ${identity ?? (arena ? `arena ${arena}` : "all animals")}${frames}${reason ? `: ${reason}` : ""}`;
    }
    case "swap":
      return `Swap ${identity} and ${correction.with} from frame ${correction.frame}`;
    case "reassign":
      return `Give fragment ${correction.fragment} to ${identity}`;
    case "move":
      return `Move ${identity} in frame ${correction.frame}`;
    case "remove":
      return `Remove ${identity} in frames ${correction.frame} to ${correction.last_frame}`;
    case "turn":
      return `Turn ${identity} round in frames ${correction.frame} to ${correction.last_frame}`;
    case "name":
      return `Name ${identity} “${correction.label}”`;
  }
}

export function frameOf(correction: Correction): number | undefined {
  return "frame" in correction ? correction.frame : undefined;
}

export class Ledger {
  readonly element: HTMLElement;
  /** The buttons and the state of saving, which stay in view. */
  readonly actions: HTMLElement;
  readonly #folder: string;
  readonly #draft: Draft;
  readonly #seek: (frame: number) => void;
  readonly #left: AbortSignal;
  readonly #list = el("ol");
  readonly #status = el("p", { role: "status" });
  readonly #undo = button("Undo", () => this.#draft.undo(), "Ctrl+Z");
  readonly #redo = button("Redo", () => this.#draft.redo(), "Ctrl+Y");
  readonly #save = primary(button("Save", () => this.#store(), "Ctrl+S"));
  #job: Job;

  constructor(about: About, job: Job, draft: Draft, seek: (frame: number) => void, left: AbortSignal) {
    this.#folder = about.folder;
    this.#job = job;
    this.#draft = draft;
    this.#seek = seek;
    this.#left = left;
    this.element = section("Corrections", this.#list);
    this.actions = el("section", { className: "pinned" }, row(this.#save, this.#undo, this.#redo), this.#status);
    this.#awaitFiles();
  }

  get shortcuts(): Shortcut[] {
    return [
      { keys: ["Ctrl+Z"], does: "Undo", action: () => this.#draft.undo() },
      { keys: ["Ctrl+Y", "Ctrl+Shift+Z"], does: "Redo", action: () => this.#draft.redo() },
      { keys: ["Ctrl+S"], does: "Save", action: () => this.#store() },
    ];
  }

  show(): void {
    const draft = this.#draft;
    fill(this.#list, ...draft.corrections.map((correction, at) => this.#line(correction, at)));
    this.#list.scrollTop = this.#list.scrollHeight;
    this.#undo.disabled = !draft.canUndo || draft.isSaving;
    this.#redo.disabled = !draft.canRedo || draft.isSaving;
    this.#save.disabled = draft.isSaved || draft.isSaving;
    this.#showStatus();
  }

  #line(correction: Correction, at: number): HTMLElement {
    const text = describe(correction) + (correction.by ? ` (${correction.by})` : "");
    const frame = frameOf(correction);
    const link = frame !== undefined && button(text, () => this.#seek(frame));
    if (link) {
      link.className = "link";
    }
    return removable(link || text, `correction ${at + 1}`, () =>
      this.#draft.set(this.#draft.corrections.toSpliced(at, 1)),
    );
  }

  #showStatus(): void {
    const { revision } = this.#draft.body;
    const files = jobUrl(this.#job.job, `/revisions/${revision}`);
    const errors = this.#job.corrections_errors.map((error) => el("span", { className: "error" }, ` ${error}`));
    if (!this.#draft.isSaved) {
      fill(this.#status, el("span", { className: "warning" }, "Not saved yet."));
    } else if (this.#lacksFiles) {
      fill(this.#status, `Saved as revision ${revision}. Its files are being written…`, ...errors);
    } else {
      const link = el("a", { href: `${files}/archive`, download: "" }, "Download");
      fill(
        this.#status,
        revision === 0 ? "The result is as tracked. " : `Revision ${revision} is ready. `,
        link,
        revision > 0 && this.#folder !== "" && ` The corrected files are in ${this.#folder}/revisions/${revision}.`,
        ...errors,
      );
    }
  }

  get #lacksFiles(): boolean {
    return (this.#job.revision ?? 0) < this.#draft.body.revision;
  }

  async #store(): Promise<void> {
    dismiss();
    await this.#draft.save();
    await this.#awaitFiles();
  }

  readonly #awaitFiles = latest(async () => {
    while (this.#lacksFiles && !this.#left.aborted) {
      await pause(POLL_MILLIS);
      this.#job = await get<Job>(jobUrl(this.#job.job));
      this.#showStatus();
    }
  });
}

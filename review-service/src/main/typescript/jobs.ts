/** The list of jobs, kept up to date. */
import { get, jobUrl, send, url } from "./api.js";
import { button, el, fill, primary, row } from "./dom.js";
import { downloads } from "./downloads.js";
import { count, percent } from "./figures.js";
import { latest, pause } from "./latest.js";
import type { About, Job } from "./model.js";
import { uploadsPanel } from "./uploads.js";
import { remarks } from "./verdict.js";

const REFRESH_MILLIS = 700;

/** One job's line. Its buttons stay while its progress changes, so that none vanishes under a click. */
class JobLine {
  readonly element: HTMLElement;
  readonly #state = el("span");
  readonly #text = el("div");
  readonly #actions = row();
  readonly #files = el("div", { className: "files" });
  #shown = "";
  #offered = "";

  constructor() {
    this.element = el("article", { className: "job" }, this.#state, this.#text, this.#actions, this.#files);
  }

  show(job: Job): void {
    const content = JSON.stringify(job);
    if (content !== this.#shown) {
      this.#shown = content;
      this.#state.className = `state ${job.state}`;
      this.#state.textContent = job.state;
      this.#describe(job);
    }
    const offer = `${isActive(job) || job.state} ${job.revision}`;
    if (offer !== this.#offered) {
      this.#offered = offer;
      this.#offer(job);
    }
  }

  #describe(job: Job): void {
    const cut = job.video.lastIndexOf("/") + 1;
    const figures = [
      job.estimated_accuracy !== undefined && `Estimated accuracy ${percent(job.estimated_accuracy)}`,
      job.fraction_found !== undefined && `${percent(job.fraction_found)} of the positions found`,
      Boolean(job.revision) && `revision ${job.revision}`,
      new Date(job.queued_at).toLocaleString(),
    ];
    fill(
      this.#text,
      el("p", {}, el("span", { className: "note" }, job.video.slice(0, cut)), el("b", {}, job.video.slice(cut))),
      el("p", { className: job.state === "failed" ? "error" : "" }, job.message),
      job.state === "running" && el("progress", { value: job.progress, max: 1 }),
      el("p", { className: "note" }, figures.filter(Boolean).join(" · ")),
      ...remarks(job),
      ...job.corrections_errors.map((error) => el("p", { className: "error" }, error)),
    );
  }

  #offer(job: Job): void {
    const { revision } = job;
    const link = (name: string, view: string) =>
      el("a", { className: "button", href: `#/jobs/${job.job}/${view}` }, name);
    const request = (name: string, path: string) => button(name, () => send("POST", jobUrl(job.job, path)));
    const list = async (of: number) =>
      fill(this.#files, !this.#files.hasChildNodes() && (await downloads(job.job, of)));
    fill(this.#files);
    fill(
      this.#actions,
      isActive(job) && request("Cancel", "/cancel"),
      (job.state === "failed" || job.state === "cancelled") && request("Retry", "/retry"),
      link("Set up", "setup"),
      revision !== undefined && button("Downloads", () => list(revision)),
      revision !== undefined && primary(link("Validate", "check")),
    );
  }
}

function isActive(job: Job): boolean {
  return job.state === "queued" || job.state === "running";
}

export async function jobsView(about: About, left: AbortSignal): Promise<HTMLElement> {
  const search = el("input", { type: "search", placeholder: "Find a video", ariaLabel: "Find a video" });
  const summary = el("span", { className: "note" });
  const list = el("div");
  let lines = new Map<string, JobLine>();

  const refresh = latest(async () => {
    const { total, jobs } = await get<{ total: number; jobs: Job[] }>(url("/jobs", { search: search.value }));
    const order = [...lines.keys()].join();
    lines = new Map(jobs.map((job) => [job.job, lines.get(job.job) ?? new JobLine()]));
    for (const job of jobs) {
      lines.get(job.job)?.show(job);
    }
    if (order !== [...lines.keys()].join()) {
      fill(list, ...[...lines.values()].map((line) => line.element));
    }
    summary.textContent = (jobs.length < total ? `The newest ${jobs.length} of ` : "") + count(total, "job");
  });
  const follow = async () => {
    while (!left.aborted) {
      await pause(REFRESH_MILLIS);
      if (!document.hidden) {
        await refresh().catch((fault: Error) => fill(summary, el("span", { className: "error" }, fault.message)));
      }
    }
  };

  search.oninput = refresh;
  await refresh();
  follow();
  return el("div", { className: "jobs" }, about.tracks && uploadsPanel, about.tracks && row(search, summary), list);
}

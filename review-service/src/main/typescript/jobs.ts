/** The list of jobs, kept up to date. */
import { advice } from "./advice.js";
import { get, jobUrl, send, url } from "./api.js";
import { button, confirmed, el, fill, primary, row } from "./dom.js";
import { downloads } from "./downloads.js";
import { count, duration, percent } from "./figures.js";
import { latest, pause } from "./latest.js";
import type { About, Job } from "./model.js";
import { offerLabs, uploadsPanel } from "./uploads.js";
import { remarks, reviewLine } from "./verdict.js";

const REFRESH_MILLIS = 700;
const REINSTATES =
  "This result becomes the video's current one, with its corrections. A job under way is stopped, and a newer result stays under Earlier results.";

/** One job's line. Its buttons stay while its progress changes, so that none vanishes under a click. */
class JobLine {
  readonly element: HTMLElement;
  readonly #state = el("span");
  readonly #text = el("div");
  readonly #actions = row();
  readonly #files = el("div", { className: "files" });
  readonly #earlier = el("div", { className: "files" });
  #shown = "";
  #superseded = "";
  #offered = "";

  constructor() {
    this.element = el(
      "article",
      { className: "job" },
      this.#state,
      this.#text,
      this.#actions,
      this.#files,
      this.#earlier,
    );
  }

  show(job: Job, earlier: Job[]): void {
    const stands = job.revision === undefined;
    const superseded = earlier.map((old) => old.job + stands).join();
    if (superseded !== this.#superseded) {
      this.#superseded = superseded;
      fill(
        this.#earlier,
        stands &&
          earlier.length > 0 &&
          el(
            "p",
            { className: "note" },
            "The last finished result counts in the experiment's tables until there is a newer one.",
          ),
        earlier.length > 0 &&
          el("details", {}, el("summary", {}, `Earlier results (${earlier.length})`), ...earlier.map(earlierResult)),
      );
    }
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
    const cut = folderOf(job).length;
    const figures = [
      job.estimated_accuracy !== undefined && `Estimated accuracy ${percent(job.estimated_accuracy)}`,
      job.fraction_found !== undefined && `${percent(job.fraction_found)} of the positions found`,
      Boolean(job.revision) && `revision ${job.revision}`,
      new Date(job.queued_at).toLocaleString(),
    ];
    fill(
      this.#text,
      el("p", {}, el("span", { className: "note" }, job.video.slice(0, cut)), el("b", {}, job.video.slice(cut))),
      el("p", { className: job.state === "failed" ? "error" : "" }, ...advice(job.message, job)),
      job.state === "running" && outlook(job),
      el("p", { className: "note" }, figures.filter(Boolean).join(" · ")),
      reviewLine(job),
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
      revision !== undefined && link("Measures", "measures"),
      revision !== undefined && primary(link("Validate", "check")),
    );
  }
}

function outlook({ overall_progress: value, seconds_left }: Job): HTMLElement {
  const left = seconds_left === undefined ? "" : `, ${duration(seconds_left)} left`;
  return el(
    "div",
    {},
    el("progress", { value, max: 1 }),
    el("p", { className: "note" }, `${Math.floor(100 * value)} %${left}`),
  );
}

function earlierResult(job: Job): HTMLElement {
  const files = el("div");
  const list = async () => fill(files, !files.hasChildNodes() && (await downloads(job.job, job.revision ?? 0)));
  const facts = [
    new Date(job.queued_at).toLocaleString(),
    job.verdict,
    Boolean(job.revision) && `revision ${job.revision}`,
  ];
  const reinstate = async () => {
    if (await confirmed(REINSTATES, "Make it current", "Cancel")) {
      await send("POST", jobUrl(job.job, "/reinstate"));
    }
  };
  return el(
    "div",
    {},
    row(facts.filter(Boolean).join(" · "), button("Its files", list), button("Use this result", reinstate)),
    files,
  );
}

function folderOf(job: Job): string {
  return job.video.slice(0, job.video.lastIndexOf("/") + 1);
}

function folderHeading(folder: string, hasResults: boolean): HTMLElement {
  const title = "A row for each animal of each video that is done, in this folder and below it";
  const link = el("a", { href: url("/summary", { folder }), download: "summary.csv", title }, "summary.csv");
  const experiment = el("a", { className: "button", href: `#/experiment/${encodeURIComponent(folder)}` }, "Experiment");
  return el("div", { className: "folder row" }, el("b", {}, folder || "/"), hasResults && row(link, experiment));
}

function isActive(job: Job): boolean {
  return job.state === "queued" || job.state === "running";
}

export async function jobsView(about: About, left: AbortSignal): Promise<HTMLElement> {
  const search = el("input", { type: "search", placeholder: "Find a video", ariaLabel: "Find a video" });
  const needsLook = el("input", { type: "checkbox" });
  const summary = el("span", { className: "note" });
  const list = el("div");
  let lines = new Map<string, JobLine>();
  let shownOrder = "";

  const refresh = latest(async () => {
    const { total, jobs, earlier } = await get<{ total: number; jobs: Job[]; earlier: Job[] }>(
      url("/jobs", { search: search.value, needs_look: String(needsLook.checked) }),
    );
    const order = jobs.map((job) => `${job.job} ${job.revision !== undefined}`).join();
    lines = new Map(jobs.map((job) => [job.job, lines.get(job.job) ?? new JobLine()]));
    for (const job of jobs) {
      lines.get(job.job)?.show(
        job,
        earlier.filter((old) => old.video === job.video),
      );
    }
    if (order !== shownOrder) {
      shownOrder = order;
      fill(
        list,
        ...[...new Set(jobs.map(folderOf))].flatMap((folder) => {
          const own = jobs.filter((job) => folderOf(job) === folder);
          return [
            folderHeading(
              folder,
              own.some((job) => job.revision !== undefined || earlier.some((old) => old.video === job.video)),
            ),
            ...own.map((job) => lines.get(job.job)?.element),
          ];
        }),
      );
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

  offerLabs(about.labs);
  search.oninput = needsLook.onchange = refresh;
  await refresh();
  follow();
  return el(
    "div",
    { className: "jobs" },
    about.tracks && uploadsPanel,
    about.tracks && row(search, el("label", {}, needsLook, " Only what needs a look"), summary),
    list,
  );
}

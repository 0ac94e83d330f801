/** Shows the view that the address names: #/ for the jobs, #/experiment/FOLDER, #/jobs/ID/setup, /check or /measures, and then perhaps /FRAME. */

import { alertBar, dismiss, report } from "./alert.js";
import { get, jobUrl, url } from "./api.js";
import { checkView } from "./check.js";
import { el, fill } from "./dom.js";
import { Draft } from "./draft.js";
import { experimentView } from "./experiment.js";
import { jobsView } from "./jobs.js";
import { measuresView } from "./measures.js";
import type { About, Job } from "./model.js";
import { setupView } from "./setup.js";

const EXPERIMENT = "#/experiment/";

const header = el("header");
const main = el("main");
let leaving = new AbortController();

function tab(name: string, href: string): HTMLAnchorElement {
  return el(
    "a",
    { href, ariaCurrent: href === (location.hash || "#/").replace(/(?<=[a-z])\/\d{1,9}$/, "") ? "page" : null },
    name,
  );
}

function showHeader(about: About, job?: Job): void {
  document.title = job ? `${job.video.split("/").at(-1)} · Shoal` : "Shoal";
  fill(
    header,
    el("a", { href: "#/", className: "brand" }, "Shoal"),
    tab(about.tracks ? "Jobs" : "Files", "#/"),
    location.hash.startsWith(EXPERIMENT) && tab("Experiment", location.hash),
    job && tab("Set-up", `#/jobs/${job.job}/setup`),
    job?.revision !== undefined && tab("Validation", `#/jobs/${job.job}/check`),
    job?.revision !== undefined && tab("Measures", `#/jobs/${job.job}/measures`),
    el("span", { className: "video" }, job?.video),
    about.user !== "" && el("span", {}, about.user),
  );
}

async function view(about: About, left: AbortSignal): Promise<HTMLElement> {
  const [, id, name, frame] = location.hash.match(/^#\/jobs\/([\w-]+)\/(setup|check|measures)(?:\/(\d{1,9}))?$/) ?? [];
  showHeader(about);
  if (location.hash.startsWith(EXPERIMENT)) {
    return experimentView(decodeURIComponent(location.hash.slice(EXPERIMENT.length)), left);
  }
  if (id === undefined) {
    return jobsView(about, left);
  }
  const job = await get<Job>(jobUrl(id));
  left.throwIfAborted();
  showHeader(about, job);
  if (job.state === "superseded") {
    return replaced(job, name);
  }
  const first = frame === undefined ? undefined : Number(frame);
  if (name === "measures") {
    return measuresView(about, job, left);
  }
  return name === "setup" ? setupView(about, job, left, first) : checkView(about, job, left, first);
}

/** What the address of a job shows once another has taken its place. */
async function replaced(job: Job, view = "check"): Promise<HTMLElement> {
  const { jobs } = await get<{ jobs: Job[] }>(url("/jobs", { search: job.video, limit: 1000 }));
  const current = jobs.find((other) => other.video === job.video);
  const href =
    current?.revision !== undefined || (current && view === "setup") ? `#/jobs/${current.job}/${view}` : "#/";
  return el(
    "p",
    { className: "loading" },
    "Another job has taken this one's place. ",
    el("a", { href }, "Go to the video's current job"),
    ". An earlier result can be downloaded or made current again in the list of jobs.",
    Draft.hasUnsaved(job.job) &&
      " Your unsaved corrections of this one stay in this browser. Make it current again to save them.",
  );
}

async function route(about: About): Promise<void> {
  leaving.abort();
  leaving = new AbortController();
  const left = leaving.signal;
  dismiss();
  fill(main, el("p", { className: "loading" }, "Loading… A long video takes a while to open the first time."));
  let content: HTMLElement | undefined;
  try {
    content = await view(about, left);
  } finally {
    if (!left.aborted) {
      fill(main, content);
    }
  }
}

async function start(): Promise<void> {
  const about = await get<About>(url("/about"));
  if (!about.tracks && location.hash === "") {
    const { jobs } = await get<{ jobs: Job[] }>(url("/jobs"));
    history.replaceState(null, "", `#/jobs/${jobs[0]?.job}/check`);
  }
  addEventListener("hashchange", () => route(about));
  await route(about);
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  report(event.reason);
});
// A file that misses the drop zone must not replace the page.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => event.preventDefault());
document.body.append(header, alertBar, main);
start();

/** What is said about a job: its verdict, what needs a look, and routine remarks. */
import { advice } from "./advice.js";
import { el } from "./dom.js";
import type { Job, Review } from "./model.js";

const TITLES = { reliable: "Reliable", check: "Check before use", unreliable: "Unreliable" };

const REVIEWS = { none: "Not reviewed", partly: "Partly reviewed", accepted: "Accepted", excluded: "Excluded" };

export function reviewBadge(review: Review): HTMLElement {
  return el("b", { className: `review ${review}` }, REVIEWS[review]);
}

/** How far it is signed off, with who did that and when. */
export function reviewLine({ review, reviewed_by, reviewed_at }: Job): HTMLElement | undefined {
  const who = reviewed_by && ` by ${reviewed_by}`;
  const when = reviewed_at && ` on ${new Date(reviewed_at).toLocaleString()}`;
  return review && el("p", {}, reviewBadge(review), el("span", { className: "note" }, who + when));
}

/** The warnings are the verdict's reasons, each with what to do next. */
export function remarks(job: Job, seek?: (frame: number) => void): HTMLElement[] {
  const lines: HTMLElement[] = job.warnings.map((warning) =>
    el("p", { className: "warning" }, ...advice(warning, job, seek)),
  );
  if (job.verdict) {
    lines.unshift(el("p", {}, el("b", { className: `verdict ${job.verdict}` }, TITLES[job.verdict])));
  }
  if (job.verdict === "unreliable") {
    const setup = el("a", { href: `#/jobs/${job.job}/setup` }, "Show Shoal what is an animal");
    lines.push(el("p", {}, setup, ", if the outlines are wrong. A few clicks are enough."));
  }
  if (job.notices.length > 0) {
    const notices = job.notices.map((notice) => el("p", {}, ...advice(notice, job, seek)));
    lines.push(el("details", { className: "note" }, el("summary", {}, `Notices (${notices.length})`), ...notices));
  }
  return lines;
}

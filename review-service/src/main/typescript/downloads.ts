/** A result's files, revision by revision. */
import { get, jobUrl } from "./api.js";
import { choice, el, fill, row } from "./dom.js";

export async function downloads(job: string, latestRevision: number): Promise<HTMLElement> {
  const links = el("div");
  const show = async (revision: string) => {
    const base = jobUrl(job, `/revisions/${revision}`);
    const names = await get<string[]>(`${base}/files`);
    const link = (name: string) => el("li", {}, el("a", { href: `${base}/files/${name}`, download: "" }, name));
    fill(
      links,
      el(
        "ul",
        {},
        el("li", {}, el("a", { href: `${base}/archive`, download: "" }, el("b", {}, "Everything, as a ZIP"))),
        el("li", {}, el("a", { href: `${base}/files/report.html`, target: "_blank" }, el("b", {}, "Open the report"))),
        ...names.filter((name) => !name.startsWith("result/") && name !== "report.html").map(link),
      ),
    );
  };
  const revisions = Array.from({ length: latestRevision + 1 }, (_, age): [string, string] => {
    const revision = latestRevision - age;
    return [String(revision), revision === 0 ? "As tracked" : `Revision ${revision}, corrected`];
  });
  await show(String(latestRevision));
  return el("div", {}, latestRevision > 0 && row(choice(revisions, show)), links);
}

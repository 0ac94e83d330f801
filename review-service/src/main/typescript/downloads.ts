/** A result's files, revision by revision, each with what it is for. */
import { get, jobUrl } from "./api.js";
import { choice, el, fill, row } from "./dom.js";

/** The files that most people want. */
const MAIN: Record<string, string> = {
  "measures/animals.csv": "Distance, speed and time in zones: a row for each animal",
  "measures/animals_bins.csv": "The same in bins of time",
  "trajectories/trajectories_csv/trajectories.csv": "Positions: a row for each frame",
  "trajectories/details.csv": "Positions, headings, noses and tails: a row for each frame and animal",
};
/** The first that matches says what any other is. */
const OTHERS: [RegExp, string][] = [
  [/^measures\/groups/, "How each group keeps together"],
  [/^measures\/pairs/, "Each pair's time in contact"],
  [/with_gaps_csv/, "Without the positions that were inferred in crossings"],
  [/id_probabilities/, "How sure each identity is"],
  [/areas\.csv/, "Each animal's size"],
  [/attributes.*json/, "Frame rate, body length and labels"],
  [/\.(h5|npy|pickle)$/, "Positions for Python, as idtracker.ai writes them"],
  [/_dlc\.csv/, "For tools that read DeepLabCut's tables"],
  [/^trajectories\//, "Positions: a row for each frame and animal"],
  [/^videos\//, "A rendered video"],
  [/^doubts/, "The moments to check"],
  [/^settings/, "Every setting in effect"],
  [/^corrections/, "What was changed, and by whom"],
  [/^session/, "The verdict and the figures, for scripts"],
];

const FORMATS: [string, string][] = [
  ["mot", "MOTChallenge"],
  ["dlc", "DeepLabCut, and on to SLEAP and NWB"],
  ["parquet", "Parquet"],
  ["csv_tidy", "Tidy CSV"],
  ["csv", "CSV"],
  ["h5", "HDF5"],
  ["npy", "NumPy"],
  ["pickle", "Pickle"],
];

/** Any format can be had, also one that the settings did not ask for. */
function exporter(base: string): HTMLElement {
  const link = el("a", { className: "button", href: `${base}/export?formats=mot`, download: "" }, "Export");
  const format = choice(FORMATS, (name) => {
    link.href = `${base}/export?formats=${name}`;
  });
  format.ariaLabel = "Format to export";
  return row("The positions in another format:", format, link);
}

export async function downloads(job: string, latestRevision: number): Promise<HTMLElement> {
  const links = el("div");
  const show = async (revision: string) => {
    const base = jobUrl(job, `/revisions/${revision}`);
    const names = await get<string[]>(`${base}/files`);
    const item = (link: HTMLElement, purpose?: string) =>
      el("li", { className: "file" }, link, el("span", { className: "note" }, purpose));
    const file = (name: string) =>
      item(
        el("a", { href: `${base}/files/${name}`, download: "" }, name),
        MAIN[name] ?? OTHERS.find(([pattern]) => pattern.test(name))?.[1],
      );
    const others = names.filter((name) => !(name.startsWith("result/") || name === "report.html" || name in MAIN));
    fill(
      links,
      el(
        "ul",
        {},
        item(
          el("a", { href: `${base}/files/report.html`, target: "_blank" }, el("b", {}, "Open the report")),
          "The verdict, the measures and pictures of the tracks",
        ),
        item(
          el("a", { href: `${base}/archive`, download: "" }, el("b", {}, "Everything, as a ZIP")),
          "The whole result",
        ),
        ...Object.keys(MAIN)
          .filter((name) => names.includes(name))
          .map(file),
      ),
      exporter(base),
      el("details", {}, el("summary", {}, "Other files"), el("ul", {}, ...others.map(file))),
    );
  };
  const revisions = Array.from({ length: latestRevision + 1 }, (_, age): [string, string] => {
    const revision = latestRevision - age;
    return [String(revision), revision === 0 ? "As tracked" : `Revision ${revision}`];
  });
  await show(String(latestRevision));
  return el("div", {}, latestRevision > 0 && row(choice(revisions, show)), links);
}

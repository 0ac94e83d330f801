/** The view of a folder as one experiment: its tables, and its report by a chosen column of the sheet. */
import { get, upload, url } from "./api.js";
import { button, choice, el, row } from "./dom.js";
import { count } from "./figures.js";

const REPORT = "summary_report.html";

export async function experimentView(folder: string, left: AbortSignal): Promise<HTMLElement> {
  const { videos, groups, files } = await get<{ videos: number; groups: string[]; files: string[] }>(
    url("/experiment", { folder }),
  );
  const report = el("iframe", { title: "The experiment's report" });
  const save = el("a", { download: REPORT }, REPORT);
  const show = (group?: string) => {
    report.src = save.href = url(`/experiment/${REPORT}`, { folder, group });
  };
  const group = choice(
    groups.map((column) => [column, column]),
    show,
  );
  group.ariaLabel = "Group by";
  const picker = el("input", { type: "file", accept: ".csv,.tsv", hidden: true, ariaLabel: "A new sheet" });
  picker.onchange = async () => {
    const [file] = picker.files ?? [];
    if (file) {
      await upload(`${folder}trials.csv`, file, () => {}, left).finally(() => {
        picker.value = "";
      });
      dispatchEvent(new HashChangeEvent("hashchange"));
    }
  };
  show(groups[0]);
  return el(
    "div",
    { className: "experiment" },
    row(
      el("b", {}, count(videos, "video")),
      el("label", {}, "Group by ", group),
      button("Upload a trials.csv", () => picker.click(), "A sheet with a column named video, and any others"),
      picker,
      ...files
        .filter((name) => name !== REPORT)
        .map((name) => el("a", { href: url(`/experiment/${name}`, { folder }), download: name }, name)),
      save,
    ),
    report,
  );
}

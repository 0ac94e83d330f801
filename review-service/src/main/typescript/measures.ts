/** The view in which a result is calibrated, given zones, and measured. */
import { advice } from "./advice.js";
import { get, jobUrl, post, Refused, send, url } from "./api.js";
import { button, confirmed, el, field, fill, patient, primary, row, section, show } from "./dom.js";
import { Draft } from "./draft.js";
import { count } from "./figures.js";
import { listen } from "./keys.js";
import { latest } from "./latest.js";
import type { About, Job, Measured, MeasureSettings, Result } from "./model.js";
import { Player } from "./player.js";
import { Ruler } from "./ruler.js";
import { trace } from "./shapes.js";
import type { Stage } from "./stage.js";
import { Unsaved } from "./unsaved.js";
import { Zones } from "./zones.js";

const ZONE = "#2f7df6";
const WALL = "#12a348";
const UNSAVED = "You have corrections in Validation that are not saved, so these measures are without them.";

interface Remeasured {
  videos: number;
  remarks: string[];
  own: string[];
}

function table({ columns, animals, unit, partial }: Measured): HTMLElement {
  const known = columns.flatMap((name, at) =>
    animals.some(({ values }) => values[at] !== null) ? [{ name, at }] : [],
  );
  const figure = (value?: number | null) =>
    value?.toLocaleString("en", { maximumSignificantDigits: 4, useGrouping: false });
  const line = (cell: "th" | "td", texts: (string | undefined)[]) =>
    el("tr", {}, ...texts.map((text) => el(cell, {}, text)));
  return el(
    "table",
    {},
    el("caption", {}, `Lengths in ${unit}, times in seconds`, partial && el("b", {}, ". Of the video's start alone")),
    line("th", ["arena", "animal", ...known.map(({ name }) => name.replaceAll("_", " "))]),
    ...animals.map(({ arena, label, values }) =>
      line("td", [arena, label, ...known.map(({ at }) => figure(values[at]))]),
    ),
  );
}

function paintOutlines(pen: CanvasRenderingContext2D, stage: Stage, { outlines }: Measured): void {
  const named = new Set<string>();
  pen.font = "600 13px system-ui";
  for (const { zone, corners } of outlines) {
    pen.strokeStyle = pen.fillStyle = zone ? ZONE : WALL;
    trace(pen, stage, corners);
    pen.stroke();
    if (!named.has(zone)) {
      named.add(zone);
      const at = stage.toScreen({ x: Math.min(...corners.map(([x]) => x)), y: Math.min(...corners.map(([, y]) => y)) });
      pen.fillText(zone, at.x + 4, at.y + 15);
    }
  }
}

export async function measuresView(about: About, job: Job, left: AbortSignal): Promise<HTMLElement> {
  const address = jobUrl(job.job, "/measures");
  const [result, opened, draft] = await Promise.all([
    get<Result>(jobUrl(job.job, "/result")),
    get<Measured>(address),
    Draft.open(job.job),
  ]);
  const folder = job.video.slice(0, job.video.lastIndexOf("/") + 1);
  const unsaved = new Unsaved<MeasureSettings>("measures", job.job, "");
  let saved = opened.settings;
  let settings = unsaved.kept ?? saved;
  let measured = opened;

  const player = new Player(job.job, result, left);
  const ruler = new Ruler(player.stage, (calibration) => change({ calibration }));
  const zones = new Zones(player.stage, change);
  const bins = el("input", { type: "number", min: "0.1", step: "any", ariaLabel: "Seconds in a bin" });
  const figures = el("div", { className: "figures" });
  const remarks = el("div");
  const status = el("div", { role: "status" });
  const discard = button("Discard changes", () => change(saved));
  const withCalibration = el("input", { type: "checkbox", checked: true });
  const summary = el("a", { href: url("/summary", { folder }), download: "summary.csv" }, "Download summary.csv");

  const measure = latest(async () => {
    try {
      measured =
        JSON.stringify(settings) === JSON.stringify(measured.settings)
          ? measured
          : await post<Measured>(address, settings);
      fill(remarks, ...measured.remarks.map((remark) => el("p", { className: "note" }, ...advice(remark, job))));
    } catch (fault) {
      if (!(fault instanceof Refused)) {
        throw fault;
      }
      fill(remarks, el("p", { className: "error" }, fault.message));
    }
    fill(figures, table(measured));
    player.stage.paint();
  });

  function change(some: Partial<MeasureSettings>): void {
    settings = { ...settings, ...some };
    const isSaved = JSON.stringify(settings) === JSON.stringify(saved);
    if (isSaved) {
      unsaved.forget();
    } else {
      unsaved.keep(settings);
    }
    discard.hidden = isSaved;
    summary.hidden = !isSaved;
    fill(
      status,
      !isSaved && el("p", { className: "warning" }, "Not saved yet."),
      !draft.isSaved && el("p", { className: "warning" }, UNSAVED),
    );
    ruler.show(settings.calibration);
    zones.show(settings);
    show(bins, settings.bin_seconds);
    measure();
  }

  async function save(wholeFolder: boolean): Promise<void> {
    if (!draft.isSaved) {
      if (!(await confirmed(`${UNSAVED} Save them too?`, "Save both", "Cancel"))) {
        return;
      }
      await draft.save();
    }
    const sent = settings;
    const put = async (body: object, whole: boolean, replace = false): Promise<Remeasured> =>
      (
        await send(
          "PUT",
          jobUrl(job.job, "/measures", { whole_folder: String(whole), replace_own: String(replace) }),
          body,
        )
      ).json();
    const shared = withCalibration.checked ? sent : { ...sent, calibration: undefined };
    let outcome = await put(sent, false);
    saved = sent;
    if (wholeFolder) {
      outcome = await put(shared, true);
      const asked = `These videos have a wall, zones or a calibration of their own: ${outcome.own.join(", ")}. Replace those too?`;
      if (outcome.own.length > 0 && (await confirmed(asked, "Replace them", "Keep theirs"))) {
        outcome = await put(shared, true, true);
      }
    }
    measured = await get<Measured>(address);
    change({});
    const warnings = [
      ...outcome.remarks,
      ...outcome.own.map((name) => `${name} keeps its own.`),
      ...(await mixedUnits()),
    ];
    status.prepend(
      el("p", {}, `Saved for ${count(outcome.videos, "video")}. Corrections are kept.`),
      ...warnings.map((remark) => el("p", { className: "warning" }, ...advice(remark, job))),
    );
  }

  async function mixedUnits(): Promise<string[]> {
    const { units } = await get<{ units: string[] }>(url("/experiment", { folder }));
    return units.length > 1
      ? [
          `The folder's videos now have different units: ${units.join(", ")}. Calibrate them alike before you compare them.`,
        ]
      : [];
  }

  ruler.onChoose = () => zones.tool.cancel();
  zones.tool.onChoose = () => ruler.cancel();
  bins.onchange = () => change({ bin_seconds: Number(bins.value) || saved.bin_seconds });
  player.overlay = async () => (pen) => {
    pen.lineWidth = 2;
    paintOutlines(pen, player.stage, measured);
    pen.strokeStyle = ZONE;
    trace(pen, player.stage, zones.tool.sketch);
    pen.stroke();
    ruler.paint(pen);
  };
  const keys = listen(
    [...player.shortcuts, { keys: ["Escape"], does: "Stop drawing", action: () => zones.tool.cancel() }],
    left,
  );
  player.framesPerSecond = result.frames_per_second;
  player.element.append(figures);
  change({});
  player.seek(0);
  return el(
    "div",
    { className: "desk" },
    player.element,
    el(
      "aside",
      {},
      section("Calibration", ruler.element),
      section("Zones", zones.element, remarks),
      section("Bins", field("Seconds", bins)),
      keys,
      el(
        "section",
        { className: "pinned" },
        row(
          primary(patient("Save", () => save(false))),
          about.tracks && patient("Save for the whole folder", () => save(true)),
          discard,
        ),
        about.tracks && el("label", {}, withCalibration, "The folder's videos share this calibration"),
        status,
        summary,
      ),
    ),
  );
}

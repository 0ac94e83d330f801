/** The view in which settings are tried on the video, and then tracked. */

import { advice } from "./advice.js";
import { get, jobUrl, post, Refused, send } from "./api.js";
import { Arenas } from "./arenas.js";
import { BlobSummary, blobsOverlay } from "./blobs.js";
import { button, confirmed, el, fill, patient, primary, row, section } from "./dom.js";
import { Draft } from "./draft.js";
import { Intervals } from "./intervals.js";
import { listen } from "./keys.js";
import { pause, Recent } from "./latest.js";
import type { About, FrameBlobs, Item, Job, Settings, Setup } from "./model.js";
import { paintPlace } from "./places.js";
import { Player } from "./player.js";
import { Points } from "./points.js";
import { Regions } from "./regions.js";
import { changed, Thresholds } from "./thresholds.js";
import { Unsaved } from "./unsaved.js";

const LOSES_CORRECTIONS =
  "This result has corrections, and a new one starts without them. The corrected files stay in the list of jobs, under Earlier results.";

const UNSAVED_CORRECTIONS =
  "This result has corrections that are not saved. They are saved with it first, and a new result starts without them. The corrected files stay in the list of jobs, under Earlier results.";
const POLL_MILLIS = 400;

/** What a person has changed while an estimate was under way. */
function editedSince(sent: Settings, now: Settings): Partial<Settings> {
  return Object.fromEntries(Object.entries(now).filter(([key, value]) => value !== sent[key as keyof Settings]));
}

/** What the last result's checks have found. */
async function findings(job: Job): Promise<Item[]> {
  if (job.revision === undefined) {
    return [];
  }
  const { items } = await post<{ items: Item[] }>(jobUrl(job.job, "/result/checklist"), { corrections: [] });
  return items.filter((item) => item.kind === "finding");
}

/** Resolves to whether the person goes on. A superseded job gets no more files, so those of its last corrections are waited for. */
async function leaveCorrections(job: Job): Promise<boolean> {
  const draft = job.revision === undefined ? undefined : await Draft.open(job.job);
  if (!draft || (draft.isSaved && draft.corrections.length === 0)) {
    return true;
  }
  if (!(await confirmed(draft.isSaved ? LOSES_CORRECTIONS : UNSAVED_CORRECTIONS, "Track again", "Keep this result"))) {
    return false;
  }
  await draft.save();
  const isWritten = ({ state, revision = 0 }: Job) => state !== "done" || revision >= draft.body.revision;
  while (!isWritten(await get<Job>(jobUrl(job.job)))) {
    await pause(POLL_MILLIS);
  }
  return true;
}

async function download(job: Job, settings: Settings): Promise<void> {
  const { toml } = await post<{ toml: string }>(jobUrl(job.job, "/setup/toml"), settings);
  const name = `${job.video.replace(/^.*\//s, "").replace(/\.[^.]*$/, "")}.toml`;
  const href = URL.createObjectURL(new Blob([toml], { type: "application/toml" }));
  el("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export async function setupView(about: About, job: Job, left: AbortSignal, firstFrame?: number): Promise<HTMLElement> {
  const [setup, warnings] = await Promise.all([get<Setup>(jobUrl(job.job, "/setup")), findings(job)]);
  let settings = setup.settings;
  const unsaved = new Unsaved<Settings>("setup", job.job, setup.version);
  const discard = button("Discard changes", () => {
    unsaved.forget();
    adopt(setup);
  });
  /** The regions that the thresholds and the background were estimated for. */
  let estimatedWithin = "";
  const stale = el(
    "p",
    { className: "warning" },
    "The regions have changed since the estimate. If the outlines are wrong or gone: ",
    patient("Estimate for these regions", () => estimate("auto")),
  );

  const player = new Player(job.job, setup, left);
  const found = new Recent<string, FrameBlobs>(8);
  const summary = new BlobSummary();
  const notes = el("div");
  const refusal = el("p", { className: "error" });
  const thresholds = new Thresholds(setup, change, row(patient("Estimate again", () => estimate("auto"))));
  const regions = new Regions(player.stage, setup, (drawn) => change({ regions: drawn }));
  const points = new Points(player, mark);
  const arenas = new Arenas(player.stage, layOut);
  let foundArenas = setup.found_arenas;
  const learning = el("p", { className: "note", role: "status" });
  let estimates = 0;
  let underWay = Promise.resolve();
  const intervals = new Intervals(player, setup.frames, (picked) => change({ intervals: picked }));
  const apart = thresholds.switch("exclusive_regions", "Each region keeps its own animals");

  points.onChoose = () => regions.tool.cancel();
  arenas.onChoose = () => regions.tool.cancel();
  regions.tool.onChoose = () => {
    points.cancel();
    arenas.cancel();
  };

  function change(some: Partial<Settings>): void {
    settings = changed(settings, some);
    if (some.segmentation) {
      estimate(some.segmentation);
      return;
    }
    discard.hidden = JSON.stringify(settings) === JSON.stringify(setup.settings);
    if (discard.hidden) {
      unsaved.forget();
    } else {
      unsaved.keep(settings);
    }
    stale.hidden = JSON.stringify(settings.regions) === estimatedWithin;
    points.show(settings);
    thresholds.show(settings);
    regions.show(settings.regions);
    arenas.show(settings, foundArenas);
    intervals.show(settings.intervals);
    player.refresh();
  }

  function adopt(estimated: Setup, edited = estimated.settings): void {
    settings = edited;
    estimatedWithin = JSON.stringify(estimated.settings.regions);
    foundArenas = settings.find_arenas ? estimated.found_arenas : foundArenas;
    fill(
      notes,
      ...estimated.notes.map((note) =>
        el("p", { className: "note" }, ...advice(note, job, (frame) => player.seek(frame))),
      ),
    );
    change({});
  }

  function layOut(layout: Partial<Settings>): void {
    change(layout);
    if (settings.find_arenas && foundArenas.length === 0) {
      estimate(settings.segmentation);
    }
  }

  function mark(some: Partial<Settings>): void {
    settings = { ...settings, ...some };
    unsaved.keep(settings);
    points.show(settings);
    player.stage.paint();
    estimate("auto");
  }

  /** Only the latest estimate counts, so clicks in a row wait for one more, not one each. Nothing is saved meanwhile. */
  async function estimate(segmentation: Settings["segmentation"]): Promise<void> {
    const own = ++estimates;
    learning.textContent = "Learning from the video…";
    actions.disabled = true;
    const earlier = underWay;
    const request = async () => {
      await earlier;
      if (own === estimates) {
        const sent = settings;
        const estimated = await post<Setup>(jobUrl(job.job, "/setup/estimate"), { ...sent, segmentation });
        if (own === estimates) {
          adopt(estimated, { ...estimated.settings, ...editedSince(sent, settings) });
        }
      }
    };
    try {
      const requested = request();
      underWay = requested.catch(() => {});
      await requested;
    } finally {
      if (own === estimates) {
        learning.textContent = "";
        actions.disabled = false;
      }
    }
  }

  async function track(): Promise<void> {
    if (!(await leaveCorrections(job))) {
      return;
    }
    await send("PUT", jobUrl(job.job, "/setup", { version: setup.version }), settings);
    unsaved.forget();
    location.hash = "#/";
  }

  player.overlay = async (frame) => {
    const tried = settings;
    const request = () => post<FrameBlobs>(jobUrl(job.job, "/setup/blobs", { frame }), tried);
    // Settings that are refused, or a damaged frame, must not stop anyone from scrubbing on.
    const blobs = await found.get(frame + JSON.stringify(tried), request).catch((fault: unknown) => {
      if (fault instanceof Refused) {
        return fault;
      }
      throw fault;
    });
    refusal.textContent = blobs instanceof Refused ? blobs.message : "";
    if (!(blobs instanceof Refused)) {
      summary.show(blobs, tried);
    }
    const paintBlobs = blobs instanceof Refused ? undefined : blobsOverlay(player.stage, blobs);
    return (pen) => {
      paintBlobs?.(pen);
      regions.paint(pen);
      arenas.paint(pen);
      points.paint(pen, frame);
      for (const warning of warnings.filter(({ place }) => place?.frame === frame)) {
        paintPlace(pen, player.stage, warning, 0);
      }
    };
  };

  const warningLine = ({ arena, reason, advice: remedy, place }: Item) =>
    el(
      "li",
      { className: "warning" },
      el("p", {}, arena && `${arena}: `, ...advice(`${reason} ${remedy}`, job, (frame) => player.seek(frame))),
      place && button("Show", () => player.seek(place.frame)),
    );
  const keys = listen(
    [
      ...player.shortcuts,
      {
        keys: ["[", "]"],
        does: "Start, end an interval",
        action: (key) => (key === "[" ? intervals.startHere() : intervals.endHere()),
      },
      { keys: ["Ctrl+Z"], does: "Undo a change of the arenas", action: () => arenas.undo() },
      { keys: ["Escape"], does: "Stop drawing or marking", action: () => regions.tool.cancel() },
    ],
    left,
  );
  const save = patient("Download the settings", () => download(job, settings));
  const actions = el("fieldset", {}, row(about.tracks && primary(patient("Save and track", track)), save, discard));
  const hint = about.tracks
    ? job.revision !== undefined && "Tracking again makes a new result. This one stays in the list."
    : "Give the file to shoal track with --settings.";
  summary.element.append(refusal);
  adopt(setup, unsaved.kept);
  player.seek(firstFrame ?? warnings.find(({ place }) => place)?.place?.frame ?? settings.intervals[0]?.start ?? 0);
  return el(
    "div",
    { className: "desk" },
    player.element,
    el(
      "aside",
      {},
      summary.element,
      warnings.length > 0 && section("The last result's warnings", el("ol", {}, ...warnings.map(warningLine))),
      section("Regions", regions.element, stale, apart),
      thresholds.animals,
      section("Wrong outlines?", points.element, learning, notes),
      thresholds.element,
      section("Arenas", arenas.element),
      section("Intervals", intervals.element),
      keys,
      el("section", { className: "pinned" }, actions, el("p", { className: "note" }, hint)),
    ),
  );
}

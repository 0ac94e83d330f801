/** The view in which settings are tried on the video, and then tracked. */

import { advice } from "./advice.js";
import { get, jobUrl, post, Refused, send } from "./api.js";
import { Arenas } from "./arenas.js";
import { BlobSummary, blobsOverlay } from "./blobs.js";
import { button, confirmed, el, fill, patient, primary, row, section } from "./dom.js";
import { Draft } from "./draft.js";
import { Intervals } from "./intervals.js";
import { listen } from "./keys.js";
import { Recent } from "./latest.js";
import type { About, FrameBlobs, Job, Settings, Setup } from "./model.js";
import { Player } from "./player.js";
import { Points } from "./points.js";
import { Regions } from "./regions.js";
import { changed, Thresholds } from "./thresholds.js";
import { Unsaved } from "./unsaved.js";

const LOSES_CORRECTIONS =
  "This result has corrections, and a new one starts without them. The corrected files stay in the list of jobs, under Earlier results.";

async function download(job: Job, settings: Settings): Promise<void> {
  const { toml } = await post<{ toml: string }>(jobUrl(job.job, "/setup/toml"), settings);
  const name = `${job.video.replace(/^.*\//s, "").replace(/\.[^.]*$/, "")}.toml`;
  const href = URL.createObjectURL(new Blob([toml], { type: "application/toml" }));
  el("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export async function setupView(about: About, job: Job, left: AbortSignal, firstFrame?: number): Promise<HTMLElement> {
  const setup = await get<Setup>(jobUrl(job.job, "/setup"));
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
        const estimated = await post<Setup>(jobUrl(job.job, "/setup/estimate"), { ...settings, segmentation });
        if (own === estimates) {
          adopt(estimated);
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
    const isCorrected = job.revision !== undefined && (await Draft.open(job.job)).corrections.length > 0;
    if (isCorrected && !(await confirmed(LOSES_CORRECTIONS, "Track again"))) {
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
    };
  };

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
  player.seek(firstFrame ?? settings.intervals[0]?.start ?? 0);
  return el(
    "div",
    { className: "desk" },
    player.element,
    el(
      "aside",
      {},
      summary.element,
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

/** The view in which a result is validated and corrected. */

import { Accuracy } from "./accuracy.js";
import { get, jobUrl } from "./api.js";
import { Checklist } from "./checklist.js";
import { Comparison } from "./comparison.js";
import { choice, el, section } from "./dom.js";
import { Draft } from "./draft.js";
import { Editor } from "./editor.js";
import { clock } from "./figures.js";
import { listen } from "./keys.js";
import { frameOf, Ledger } from "./ledger.js";
import { type Look, Marks } from "./marks.js";
import type { About, ArenaVerdict, Correction, Item, Job, Moment, Result } from "./model.js";
import { arenaList, paintPlace, paintVerdicts } from "./places.js";
import { Player } from "./player.js";
import { Selection } from "./selection.js";
import { Tour } from "./tour.js";
import { CHUNK_FRAMES, type Scene, Tracks } from "./tracks.js";
import { remarks } from "./verdict.js";

/** A stop of a tour zooms in until a body is this long on the screen. */
const BODY_ON_SCREEN = 70;
const CLICK_REACH = 14;

function named(labels: string[], corrections: Correction[]): string[] {
  const names = [...labels];
  for (const correction of corrections) {
    if (correction.type === "name") {
      names[correction.identity - 1] = correction.label;
    }
  }
  return names;
}

function viewControls(player: Player, look: Look, rate: number): HTMLElement[] {
  const speeds = [16, 8, 4, 2, 1, 0.5, 0.25, 0.1].map((speed): [string, string] => [String(speed), `${speed} × speed`]);
  const trails = [look.trailFrames, CHUNK_FRAMES, 0].map((frames): [string, string] => [
    String(frames),
    frames ? `Trails of ${frames}` : "No trails",
  ]);
  const toggle = (name: string, key: "showsLabels" | "showsMidlines") => {
    const box = el("input", { type: "checkbox", checked: look[key] });
    box.onchange = () => {
      look[key] = box.checked;
      player.stage.paint();
    };
    return el("label", {}, box, name);
  };
  player.framesPerSecond = rate;
  const pace = choice(speeds, (speed) => {
    player.stride = Math.max(1, Number(speed));
    player.framesPerSecond = rate * Math.min(1, Number(speed));
  });
  pace.value = "1";
  pace.ariaLabel = "Speed";
  return [
    pace,
    choice(trails, (frames) => {
      look.trailFrames = Number(frames);
      player.stage.paint();
    }),
    toggle("Labels", "showsLabels"),
    toggle("Midlines", "showsMidlines"),
  ];
}

function mark(player: Player, tour: Tour, accuracy: Accuracy, draft: Draft): void {
  const edits = draft.corrections.flatMap((edit) => frameOf(edit) ?? []).map((frame) => ({ start: frame, end: frame }));
  const moments = tour.moments.map((moment) => ({ start: moment.frame, end: moment.end_frame }));
  player.timeline.mark([
    { colour: "#bfe5cb", top: 0, height: 1, stretches: accuracy.stretch ? [accuracy.stretch] : [] },
    { colour: "#d9480f80", top: 0.12, height: 0.4, stretches: moments },
    { colour: "#1f5fcc", top: 0.6, height: 0.4, stretches: edits },
  ]);
}

export async function checkView(about: About, job: Job, left: AbortSignal, firstFrame?: number): Promise<HTMLElement> {
  const [result, draft] = await Promise.all([get<Result>(jobUrl(job.job, "/result")), Draft.open(job.job)]);
  const look: Look = {
    labels: result.labels,
    colours: result.colours,
    showsLabels: true,
    showsMidlines: false,
    trailFrames: 25,
    bodyLength: result.body_length,
  };
  const player = new Player(job.job, result, left);
  const { stage } = player;
  const tracks = new Tracks(job.job, result, draft);
  const selection = new Selection();
  const marks = new Marks(stage, look, selection);
  const tour = new Tour(job.job, result, draft, player, selection);
  const accuracy = new Accuracy(job.job, result.frames, draft);
  const editor = new Editor(draft, selection, result);
  const seek = (frame: number) => player.seek(frame);
  const ledger = new Ledger(about, job, draft, seek, left);
  const comparison = new Comparison(job.job, result, tracks, look, selection, seek);
  const checklist = new Checklist(about, job, result, draft, seek, comparison.element);
  const time = el("span", { className: "note" });
  let shown: Scene | undefined;

  async function visit(moment: Moment, frame: number, passed: boolean): Promise<void> {
    const first = tour.animal ?? moment.identities[0];
    selection.set(
      first,
      moment.identities.find((identity) => identity !== first),
    );
    if (passed) {
      accuracy.cover(player.frame, frame);
    }
    player.seek(frame);
    const scene = await tracks.scene(moment.frame);
    const place = first === undefined ? undefined : (scene.position(first) ?? scene.position(first, frame));
    if (place) {
      stage.centreOn(place, BODY_ON_SCREEN / Math.max(1, result.body_length));
    }
  }

  /** Goes to the moment that decides it: where a finding was seen, or where a doubt's animals part. */
  async function inspect(item: Item): Promise<void> {
    tour.leave();
    comparison.show(item);
    const frame =
      item.place?.frame ?? (item.kind === "doubt" ? Math.min(item.end_frame, result.frames) - 1 : item.frame);
    stage.showAll();
    await visit({ ...item, frame }, frame, false);
    if (item.place) {
      stage.centreOn(item.place, BODY_ON_SCREEN / Math.max(1, result.body_length));
    }
  }

  function showArena(arena: ArenaVerdict): void {
    const middle = (axis: 0 | 1) => arena.corners.reduce((sum, corner) => sum + corner[axis], 0) / arena.corners.length;
    selection.set(arena.identities[0]);
    stage.centreOn({ x: middle(0), y: middle(1) }, BODY_ON_SCREEN / Math.max(1, 2 * result.body_length));
    checklist.goTo((item) => item.arena === arena.name && item.outcome === "open");
  }

  player.overlay = async (frame) => {
    const scene = await tracks.scene(frame);
    return (pen) => {
      if (shown !== scene) {
        shown = scene;
        editor.show(scene);
        time.textContent = clock(scene.time);
      }
      paintVerdicts(pen, stage, result.arenas);
      marks.paint(pen, scene);
      if (checklist.current) {
        paintPlace(pen, stage, checklist.current, result.body_length);
      }
    };
  };
  editor.swapFrame = async (frame, one, other) => {
    const crossing = tour.beside(frame, one, other);
    if (!crossing) {
      return frame;
    }
    const closest = await tracks.closest(one, other, crossing);
    player.seek(closest);
    return closest;
  };
  editor.onPlacing = () => {
    const identities = result.labels.map((_, at) => at + 1);
    const reach = () => Math.max(CLICK_REACH / stage.scale, result.body_length / 2);
    stage.tool = editor.placing
      ? { pointing: true, click: (at) => editor.moveTo(at) }
      : { click: (at) => shown && selection.click(shown, identities, at, reach()) };
  };
  selection.onChange = () => {
    editor.place(false);
    editor.show();
    stage.paint();
    accuracy.refresh();
  };
  accuracy.individual = () => {
    const identity = tour.animal ?? selection.first;
    return identity === undefined ? undefined : [identity, look.labels[identity - 1] ?? ""];
  };
  tour.onStop = (moment, frame, passed) => {
    const isSame = (item: Item) =>
      item.kind === "doubt" &&
      item.frame === moment.frame &&
      item.reason === moment.reason &&
      item.identities.join() === moment.identities.join();
    checklist.goTo(isSame, false);
    if (checklist.current) {
      comparison.show(checklist.current);
    }
    visit(moment, frame, passed);
  };
  tour.other = () => (checklist.current?.kind === "doubt" ? checklist.current : undefined);
  checklist.onVisit = inspect;
  checklist.onLoad = () => checklist.current && comparison.show(checklist.current);
  checklist.chosen = () => ({ identity: selection.first, frame: player.frame });
  tour.onLoad = accuracy.onChange = () => mark(player, tour, accuracy, draft);
  draft.onChange = () => {
    look.labels = tour.labels = checklist.labels = editor.labels = named(result.labels, draft.corrections);
    ledger.show();
    player.refresh();
    tour.load();
    checklist.load();
    accuracy.refresh();
  };

  const keys = listen(
    [
      ...player.shortcuts,
      ...checklist.shortcuts,
      ...tour.shortcuts,
      ...editor.shortcuts,
      ...ledger.shortcuts,
      {
        keys: ["[", "]"],
        does: "Checked from, to here",
        action: (key) => (key === "[" ? accuracy.startAt(player.frame) : accuracy.endAt(player.frame)),
      },
      { keys: ["Escape"], does: "Choose nobody", action: () => selection.set() },
    ],
    left,
  );
  player.controls.append(...viewControls(player, look, result.frames_per_second), time);
  editor.place(false);
  draft.onChange();
  player.seek(firstFrame ?? result.start_frame);
  return el(
    "div",
    { className: "desk" },
    player.element,
    el(
      "aside",
      {},
      checklist.element,
      editor.element,
      arenaList(result.arenas, showArena),
      tour.element,
      ledger.element,
      accuracy.element,
      section("Verdict", ...remarks(job, seek)),
      keys,
      ledger.actions,
    ),
  );
}

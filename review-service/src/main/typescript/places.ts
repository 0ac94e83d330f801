/** Marks on the video for what the verdict says: each arena's own, and the place of a finding. */
import { button, el, section } from "./dom.js";
import type { ArenaVerdict, Item } from "./model.js";
import { type Corner, trace } from "./shapes.js";
import type { Stage } from "./stage.js";

const COLOURS = { reliable: "#17753b", check: "#a86a00", unreliable: "#c22a2a", empty: "#59636e" };
const TAG_HEIGHT = 15;
const MIN_RING_RADIUS = 14;

/** Draws an outline, with its name in white on a tag of its colour so that it can be read on any floor. */
export function paintNamed(
  pen: CanvasRenderingContext2D,
  stage: Stage,
  name: string,
  corners: Corner[],
  colour: string,
): void {
  pen.strokeStyle = pen.fillStyle = colour;
  trace(pen, stage, corners);
  pen.stroke();
  const at = stage.toScreen({ x: Math.min(...corners.map(([x]) => x)), y: Math.min(...corners.map(([, y]) => y)) });
  pen.font = "600 11px system-ui";
  pen.textBaseline = "middle";
  pen.fillRect(at.x, at.y, pen.measureText(name).width + 6, TAG_HEIGHT);
  pen.fillStyle = "#fff";
  pen.fillText(name, at.x + 3, at.y + TAG_HEIGHT / 2 + 1);
}

export function paintVerdicts(pen: CanvasRenderingContext2D, stage: Stage, arenas: ArenaVerdict[]): void {
  for (const { name, corners, verdict } of arenas.length > 1 ? arenas : []) {
    pen.lineWidth = verdict === "check" || verdict === "unreliable" ? 3 : 1;
    paintNamed(pen, stage, name, corners, COLOURS[verdict]);
  }
}

export function paintPlace(pen: CanvasRenderingContext2D, stage: Stage, { place }: Item, bodyLength: number): void {
  if (place) {
    const { x, y } = stage.toScreen(place);
    pen.beginPath();
    pen.arc(x, y, Math.max(MIN_RING_RADIUS, 0.8 * bodyLength * stage.scale), 0, 2 * Math.PI);
    for (const [colour, width] of [
      ["#fff", 5],
      ["#e0281e", 2.5],
    ] as const) {
      pen.strokeStyle = colour;
      pen.lineWidth = width;
      pen.stroke();
    }
  }
}

/** A button for each arena, in its verdict's colour. Nothing for a video with one arena. */
export function arenaList(arenas: ArenaVerdict[], choose: (arena: ArenaVerdict) => void): HTMLElement | false {
  const chip = (arena: ArenaVerdict) => {
    const pressed = button(arena.name, () => choose(arena), `${arena.name}: ${arena.verdict}`);
    pressed.className = arena.verdict;
    return pressed;
  };
  const counts = Object.keys(COLOURS)
    .map((verdict) => [arenas.filter((arena) => arena.verdict === verdict).length, verdict])
    .filter(([number]) => number !== 0);
  return (
    arenas.length > 1 &&
    section(
      "Arenas",
      el("p", { className: "note" }, counts.map((pair) => pair.join(" ")).join(", ")),
      el("div", { className: "row chips" }, ...arenas.map(chip)),
    )
  );
}

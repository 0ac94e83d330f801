/** How the blobs of one frame are shown in the set-up: on the frame, counted, and by area. */
import { context, el, fill } from "./dom.js";
import { count } from "./figures.js";
import type { FrameBlobs, Patch, Point, Settings } from "./model.js";
import type { Overlay, Stage } from "./stage.js";

const COLOURS: Record<Patch["verdict"], string> = { kept: "#12a348", too_small: "#f08c00", too_large: "#e0281e" };
const MAX_LABELS = 150;

function outline({ runs }: Patch, path: Path2D): Point {
  let right: Point = { x: 0, y: 0 };
  for (let at = 0; at < runs.length; at += 3) {
    const [y = 0, x = 0, length = 0] = runs.slice(at, at + 3);
    path.rect(x, y, length, 1);
    right = x + length > right.x ? { x: x + length, y } : right;
  }
  return right;
}

export function blobsOverlay(stage: Stage, found: FrameBlobs): Overlay {
  const paths = { kept: new Path2D(), too_small: new Path2D(), too_large: new Path2D() };
  const labels = found.blobs.map((blob) => ({ blob, at: outline(blob, paths[blob.verdict]) })).slice(0, MAX_LABELS);
  return (pen) => {
    const origin = stage.toScreen({ x: -0.5, y: -0.5 });
    pen.save();
    pen.transform(stage.scale * found.scale_x, 0, 0, stage.scale * found.scale_y, origin.x, origin.y);
    pen.globalAlpha = 0.7;
    for (const verdict of ["kept", "too_small", "too_large"] as const) {
      pen.fillStyle = COLOURS[verdict];
      pen.fill(paths[verdict]);
    }
    pen.restore();
    pen.font = "600 12px system-ui";
    pen.lineWidth = 3;
    pen.lineJoin = "round";
    pen.strokeStyle = "#fff";
    for (const { blob, at } of labels.filter(({ blob }) => blob.verdict !== "too_small" || blob.area >= 1)) {
      const { x, y } = stage.toScreen({ x: at.x * found.scale_x, y: at.y * found.scale_y });
      pen.fillStyle = COLOURS[blob.verdict];
      pen.strokeText(blob.area.toFixed(0), x + 3, y);
      pen.fillText(blob.area.toFixed(0), x + 3, y);
    }
  };
}

export class BlobSummary {
  readonly #count = el("p", { className: "count", role: "status" });
  readonly #detail = el("p");
  readonly #areas = el("canvas", { className: "areas", title: "The area of each kept blob, the largest first" });
  readonly element = el("section", {}, this.#count, this.#areas, this.#detail);

  show(found: FrameBlobs, settings: Settings): void {
    const areas = found.blobs.filter((blob) => blob.verdict === "kept").map((blob) => blob.area);
    const [largest = 0, smallest = 0] = [areas[0], areas.at(-1)];
    const surplus = settings.animals > 0 && found.kept > settings.animals;
    this.#count.textContent = `${count(found.kept, "blob")} in this frame`;
    fill(
      this.#detail,
      areas.length > 0 && `Areas from ${smallest.toFixed(0)} to ${largest.toFixed(0)} px. `,
      `Left out: ${found.too_small} too small (orange), ${found.too_large} too large (red). `,
      found.flooded && el("b", { className: "error" }, "So much is selected that tracking would skip this frame."),
      surplus && !found.flooded && el("b", { className: "warning" }, "There are more blobs than animals."),
    );
    const pen = context(this.#areas);
    const { clientWidth, clientHeight } = this.#areas;
    const step = clientWidth / Math.max(areas.length, settings.animals, 8);
    pen.fillStyle = COLOURS.kept;
    areas.forEach((area, at) => {
      pen.fillRect(at * step, clientHeight, 0.8 * step, (-area / Math.max(1, largest)) * clientHeight);
    });
  }
}

/** Trails, dots and labels on a frame. A dot is a seen position, a ring an inferred one and a square a placed one. */
import type { Point } from "./model.js";
import type { Selection } from "./selection.js";
import type { Stage } from "./stage.js";
import type { Position, Scene } from "./tracks.js";

export interface Look {
  labels: string[];
  colours: string[];
  showsLabels: boolean;
  showsMidlines: boolean;
  trailFrames: number;
  bodyLength: number;
}

const STRAY_COLOUR = "#6b7280";
const TAG_HEIGHT = 16;

export class Marks {
  readonly #stage: Stage;
  readonly #look: Look;
  readonly #selection: Selection;

  constructor(stage: Stage, look: Look, selection: Selection) {
    this.#stage = stage;
    this.#look = look;
    this.#selection = selection;
  }

  paint(pen: CanvasRenderingContext2D, scene: Scene): void {
    const { labels, colours } = this.#look;
    const animals = labels.map((label, at) => ({ label, identity: at + 1, colour: colours[at] ?? STRAY_COLOUR }));
    pen.font = "600 12px system-ui";
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    for (const { identity, colour } of animals) {
      this.#trail(pen, scene, identity, colour);
      if (this.#look.showsMidlines) {
        this.#midline(pen, scene, identity, colour);
      }
    }
    for (const stray of scene.strays) {
      this.#mark(pen, { ...stray, source: "inferred" }, "?", STRAY_COLOUR, stray.fragment === this.#selection.stray);
    }
    for (const { identity, label, colour } of animals) {
      const position = scene.position(identity);
      if (position) {
        this.#mark(pen, position, label, colour, this.#selection.has(identity));
      }
    }
  }

  #trail(pen: CanvasRenderingContext2D, scene: Scene, identity: number, colour: string): void {
    const origin = this.#stage.toScreen({ x: 0, y: 0 });
    const { scale } = this.#stage;
    let last: Position | undefined;
    pen.beginPath();
    for (let frame = scene.frame - this.#look.trailFrames; frame <= scene.frame; frame++) {
      const position = scene.position(identity, frame);
      if (position) {
        pen[last?.tracklet === position.tracklet ? "lineTo" : "moveTo"](
          origin.x + position.x * scale,
          origin.y + position.y * scale,
        );
      }
      last = position;
    }
    pen.strokeStyle = colour;
    pen.lineWidth = this.#selection.has(identity) ? 3 : 1.5;
    pen.stroke();
  }

  #midline(pen: CanvasRenderingContext2D, scene: Scene, identity: number, colour: string): void {
    const midline = scene.midline(identity);
    const points = midline?.points.map((point) => this.#stage.toScreen(point)) ?? [];
    pen.strokeStyle = pen.fillStyle = colour;
    pen.lineWidth = 2;
    pen.setLineDash(scene.position(identity)?.source === "seen" ? [] : [4, 3]);
    pen.beginPath();
    for (const { x, y } of points) {
      pen.lineTo(x, y);
    }
    pen.stroke();
    pen.setLineDash([]);
    if (points[0] && midline?.hasFront) {
      pen.beginPath();
      pen.arc(points[0].x, points[0].y, 3.5, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  #mark(
    pen: CanvasRenderingContext2D,
    position: Point & Pick<Position, "source">,
    label: string,
    colour: string,
    chosen: boolean,
  ): void {
    const { x, y } = this.#stage.toScreen(position);
    const reach = Math.max(9, 0.6 * this.#look.bodyLength * this.#stage.scale);
    pen.fillStyle = pen.strokeStyle = colour;
    pen.lineWidth = 2;
    pen.beginPath();
    if (position.source === "placed") {
      pen.rect(x - 4, y - 4, 8, 8);
    } else {
      pen.arc(x, y, position.source === "seen" ? 3 : 4, 0, 2 * Math.PI);
    }
    pen[position.source === "inferred" ? "stroke" : "fill"]();
    if (chosen) {
      pen.beginPath();
      pen.arc(x, y, reach, 0, 2 * Math.PI);
      pen.stroke();
    }
    if (this.#look.showsLabels || chosen) {
      const left = x + reach / 3;
      const top = y - reach / 3 - TAG_HEIGHT;
      pen.fillRect(left, top, pen.measureText(label).width + 8, TAG_HEIGHT);
      pen.fillStyle = "#fff";
      pen.fillText(label, left + 4, top + TAG_HEIGHT / 2 + 1);
    }
  }
}

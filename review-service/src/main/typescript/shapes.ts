/** Drawing a rectangle, an ellipse or a polygon on the video. */
import { button, el } from "./dom.js";
import type { Point } from "./model.js";
import type { Stage, Tool } from "./stage.js";

export type Corner = [number, number];
type Shape = "Rectangle" | "Ellipse" | "Polygon";

const ELLIPSE_CORNERS = 72;
const CLOSING_REACH = 10;

export function rectangle(from: Point, to: Point): Point[] {
  return [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }];
}

/** The one that fills the rectangle. */
function ellipse(from: Point, to: Point): Point[] {
  return Array.from({ length: ELLIPSE_CORNERS }, (_, corner) => {
    const turn = (2 * Math.PI * corner) / ELLIPSE_CORNERS;
    return {
      x: (from.x + to.x + (to.x - from.x) * Math.cos(turn)) / 2,
      y: (from.y + to.y + (to.y - from.y) * Math.sin(turn)) / 2,
    };
  });
}

export function corners(points: Point[]): Corner[] {
  return points.map(({ x, y }) => [Math.round(10 * x) / 10, Math.round(10 * y) / 10]);
}

/** Begins a closed path through the corners, for the caller to stroke or fill. */
export function trace(pen: CanvasRenderingContext2D, stage: Stage, outline: Corner[]): void {
  pen.beginPath();
  for (const [x, y] of outline) {
    const at = stage.toScreen({ x, y });
    pen.lineTo(at.x, at.y);
  }
  pen.closePath();
}

export class ShapeTool {
  readonly buttons = (["Rectangle", "Ellipse", "Polygon"] as const).map((shape) =>
    button(shape, () => this.#choose(shape)),
  );
  readonly hint = el("p", { className: "note" });
  /** Called before the pointer is taken, so that another tool can let go of it. */
  onChoose: () => void = () => {};
  /** The shape so far. */
  sketch: Corner[] = [];

  readonly #stage: Stage;
  readonly #onDrawn: (outline: Corner[]) => void;
  #shape?: Shape;
  #placed: Point[] = [];

  constructor(stage: Stage, onDrawn: (outline: Corner[]) => void) {
    this.#stage = stage;
    this.#onDrawn = onDrawn;
  }

  cancel(): void {
    this.#choose(undefined);
  }

  #choose(shape: Shape | undefined): void {
    this.onChoose();
    this.#shape = shape === this.#shape ? undefined : shape;
    this.#placed = [];
    this.#draft([]);
    for (const each of this.buttons) {
      each.ariaPressed = String(each.textContent === this.#shape);
    }
    const hint = this.#shape === "Polygon" ? "Click each corner, then the first again." : "Drag on the video.";
    this.hint.textContent = this.#shape ? hint : "";
    this.#stage.tool = this.#tool();
  }

  #tool(): Tool {
    if (this.#shape === "Polygon") {
      return { pointing: true, click: (at) => this.#corner(at), hover: (at) => this.#draft([...this.#placed, at]) };
    }
    const outline = this.#shape === "Ellipse" ? ellipse : rectangle;
    const drag = (from: Point, to: Point, released: boolean) =>
      released ? this.#add(outline(from, to)) : this.#draft(outline(from, to));
    return this.#shape ? { pointing: true, drag } : {};
  }

  #corner(at: Point): void {
    const [first] = this.#placed;
    if (first && Math.hypot(at.x - first.x, at.y - first.y) * this.#stage.scale < CLOSING_REACH) {
      if (this.#placed.length >= 3) {
        this.#add(this.#placed);
      }
    } else {
      this.#placed.push(at);
    }
  }

  #draft(points: Point[]): void {
    this.sketch = corners(points);
    this.#stage.paint();
  }

  #add(points: Point[]): void {
    this.cancel();
    this.#onDrawn(corners(points));
  }
}

/** Drawing the regions of interest. */
import { button, choice, el, fill, removable, row } from "./dom.js";
import type { Point, Polygon, Size } from "./model.js";
import type { Stage, Tool } from "./stage.js";

type Corner = [number, number];
type Shape = "Rectangle" | "Ellipse" | "Polygon";

const ELLIPSE_CORNERS = 72;
const CLOSING_REACH = 10;

function rectangle(from: Point, to: Point): Point[] {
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

function corners(points: Point[]): Corner[] {
  return points.map(({ x, y }) => [Math.round(10 * x) / 10, Math.round(10 * y) / 10]);
}

export class Regions {
  readonly element: HTMLElement;
  /** Called before the pointer is taken, so that another tool can let go of it. */
  onChoose: () => void = () => {};

  readonly #stage: Stage;
  readonly #size: Size;
  readonly #onChange: (regions: Polygon[]) => void;
  readonly #list = el("ol");
  readonly #hint = el("p", { className: "note" });
  readonly #buttons = (["Rectangle", "Ellipse", "Polygon"] as const).map((shape) =>
    button(shape, () => this.#choose(shape)),
  );
  #regions: Polygon[] = [];
  #included = true;
  #shape?: Shape;
  #placed: Point[] = [];
  #sketch: Point[] = [];

  constructor(stage: Stage, size: Size, onChange: (regions: Polygon[]) => void) {
    this.#stage = stage;
    this.#size = size;
    this.#onChange = onChange;
    const signs: [string, string][] = [
      ["+", "Add"],
      ["-", "Cut out"],
    ];
    const sign = choice(signs, (value) => {
      this.#included = value === "+";
    });
    sign.ariaLabel = "What a new region does";
    this.element = el("div", {}, row(sign, ...this.#buttons), this.#hint, this.#list);
  }

  show(regions: Polygon[]): void {
    this.#regions = regions;
    fill(
      this.#list,
      ...regions.map((region, at) =>
        removable(`${at + 1}. ${region.included ? "Added" : "Cut out"}`, `region ${at + 1}`, () =>
          this.#change(regions.toSpliced(at, 1)),
        ),
      ),
    );
  }

  cancel(): void {
    this.#choose(undefined);
  }

  paint(pen: CanvasRenderingContext2D): void {
    pen.lineWidth = 2;
    for (const region of [...this.#regions, { included: this.#included, corners: corners(this.#sketch) }]) {
      pen.beginPath();
      for (const [x, y] of region.corners) {
        const at = this.#stage.toScreen({ x, y });
        pen.lineTo(at.x, at.y);
      }
      pen.closePath();
      pen.strokeStyle = region.included ? "#2f7df6" : "#e0281e";
      pen.setLineDash(region.included ? [] : [6, 4]);
      pen.stroke();
    }
    pen.setLineDash([]);
  }

  #choose(shape: Shape | undefined): void {
    this.onChoose();
    this.#shape = shape === this.#shape ? undefined : shape;
    this.#placed = [];
    this.#draft([]);
    for (const each of this.#buttons) {
      each.ariaPressed = String(each.textContent === this.#shape);
    }
    const hint = this.#shape === "Polygon" ? "Click each corner, then the first again." : "Drag on the video.";
    this.#hint.textContent = this.#shape ? hint : "";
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
    this.#sketch = points;
    this.#stage.paint();
  }

  #add(points: Point[]): void {
    this.cancel();
    this.#change([...this.#regions, { included: this.#included, corners: corners(points) }]);
  }

  /** Regions are painted on an empty frame, so a first cut needs the whole frame under it. */
  #change(regions: Polygon[]): void {
    const whole = rectangle({ x: 0, y: 0 }, { x: this.#size.width - 1, y: this.#size.height - 1 });
    const cutsFirst = regions[0]?.included === false;
    this.#onChange(cutsFirst ? [{ included: true, corners: corners(whole) }, ...regions] : regions);
  }
}

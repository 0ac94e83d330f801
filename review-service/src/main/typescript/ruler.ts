/** Calibrating: a line of known length on the video. */
import { button, el, row, show } from "./dom.js";
import type { Point, Scale } from "./model.js";
import { type Corner, corners, trace } from "./shapes.js";
import type { Stage } from "./stage.js";

function length([from = [0, 0], to = [0, 0]]: Corner[]): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

/** Whether the settings calibrate by points, which a drawn line replaces. */
function hasPoints({ line, points = [] }: Scale): boolean {
  return line.length === 0 && points.length > 0;
}

export class Ruler {
  readonly element: HTMLElement;
  /** Called before the pointer is taken, so that another tool can let go of it. */
  onChoose: () => void = () => {};

  readonly #stage: Stage;
  readonly #onChange: (scale: Scale) => void;
  readonly #draw = button("Draw a line", () => this.#choose(!this.#drawing));
  readonly #distance = el("input", {
    type: "number",
    min: "0",
    step: "any",
    ariaLabel: "Its length",
    placeholder: "length",
  });
  readonly #unit = el("input", { type: "text", size: 5, maxLength: 20, ariaLabel: "Unit" });
  readonly #remove = button("Remove", () =>
    this.#onChange({ ...this.#scale, line: [], pixels: 0, distance: 0, points: [] }),
  );
  readonly #status = el("p", { className: "note" });
  #scale: Scale = { line: [], pixels: 0, distance: 0, unit: "cm" };
  #sketch: Corner[] = [];
  #drawing = false;

  constructor(stage: Stage, onChange: (scale: Scale) => void) {
    this.#stage = stage;
    this.#onChange = onChange;
    this.#distance.onchange = this.#unit.onchange = () =>
      onChange({ ...this.#scale, distance: Math.max(0, Number(this.#distance.value)), unit: this.#unit.value.trim() });
    this.element = el("div", {}, row(this.#draw, this.#distance, this.#unit, this.#remove), this.#status);
  }

  show(scale: Scale): void {
    this.#scale = scale;
    show(this.#distance, scale.distance || undefined);
    if (document.activeElement !== this.#unit) {
      this.#unit.value = scale.unit;
    }
    this.#unit.disabled = this.#remove.disabled = scale.pixels === 0;
    this.#distance.disabled = scale.pixels === 0 || hasPoints(scale);
    this.#describe();
  }

  /** Lets go of the pointer, if it has it. */
  cancel(): void {
    if (this.#drawing) {
      this.#choose(false);
    }
  }

  paint(pen: CanvasRenderingContext2D): void {
    const line = this.#sketch.length > 0 ? this.#sketch : this.#scale.line;
    pen.strokeStyle = pen.fillStyle = "#f59e0b";
    trace(pen, this.#stage, line);
    pen.stroke();
    for (const at of line.map(([x, y]) => this.#stage.toScreen({ x, y }))) {
      pen.fillRect(at.x - 3, at.y - 3, 6, 6);
    }
  }

  #describe(): void {
    const { pixels, distance, unit } = this.#scale;
    const known =
      distance > 0 ? `${(pixels / distance).toPrecision(4)} pixels make 1 ${unit}.` : "Enter its true length.";
    const byLine = pixels > 0 ? known : "Lengths are in pixels.";
    const state = hasPoints(this.#scale) ? "The calibration_points of the settings hold." : byLine;
    this.#status.textContent = this.#drawing ? "Drag along something whose length you know." : state;
  }

  #choose(drawing: boolean): void {
    this.#drawing = false;
    this.onChoose();
    this.#drawing = drawing;
    this.#sketch = [];
    this.#draw.ariaPressed = String(drawing);
    this.#stage.tool = drawing ? { pointing: true, drag: (from, to, released) => this.#drag(from, to, released) } : {};
    this.#describe();
  }

  #drag(from: Point, to: Point, released: boolean): void {
    const line = corners([from, to]);
    this.#sketch = line;
    if (released) {
      this.cancel();
      this.#onChange({ ...this.#scale, line, pixels: length(line), distance: 0 });
      this.#distance.focus();
    }
    this.#stage.paint();
  }
}

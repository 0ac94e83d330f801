/** Drawing the regions of interest. */
import { choice, el, fill, removable, row } from "./dom.js";
import type { Polygon, Size } from "./model.js";
import { corners, rectangle, ShapeTool, trace } from "./shapes.js";
import type { Stage } from "./stage.js";

export class Regions {
  readonly element: HTMLElement;
  readonly tool: ShapeTool;

  readonly #stage: Stage;
  readonly #size: Size;
  readonly #onChange: (regions: Polygon[]) => void;
  readonly #list = el("ol");
  #regions: Polygon[] = [];
  #included = true;

  constructor(stage: Stage, size: Size, onChange: (regions: Polygon[]) => void) {
    this.#stage = stage;
    this.#size = size;
    this.#onChange = onChange;
    this.tool = new ShapeTool(stage, (outline) =>
      this.#change([...this.#regions, { included: this.#included, corners: outline }]),
    );
    const signs: [string, string][] = [
      ["+", "Add"],
      ["-", "Cut out"],
    ];
    const sign = choice(signs, (value) => {
      this.#included = value === "+";
    });
    sign.ariaLabel = "What a new region does";
    this.element = el("div", {}, row(sign, ...this.tool.buttons), this.tool.hint, this.#list);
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

  paint(pen: CanvasRenderingContext2D): void {
    pen.lineWidth = 2;
    for (const region of [...this.#regions, { included: this.#included, corners: this.tool.sketch }]) {
      trace(pen, this.#stage, region.corners);
      pen.strokeStyle = region.included ? "#2f7df6" : "#e0281e";
      pen.setLineDash(region.included ? [] : [6, 4]);
      pen.stroke();
    }
    pen.setLineDash([]);
  }

  /** Regions are painted on an empty frame, so a first cut needs the whole frame under it. */
  #change(regions: Polygon[]): void {
    const whole = rectangle({ x: 0, y: 0 }, { x: this.#size.width - 1, y: this.#size.height - 1 });
    const cutsFirst = regions[0]?.included === false;
    this.#onChange(cutsFirst ? [{ included: true, corners: corners(whole) }, ...regions] : regions);
  }
}

/** The whole video as a bar, with marks on it. Pressing or dragging on it seeks. */
import { context, el } from "./dom.js";
import { clamp } from "./figures.js";
import type { Interval } from "./model.js";

/** Stretches in one colour. `top` and `height` are shares of the bar's height. */
export interface Band {
  colour: string;
  top: number;
  height: number;
  stretches: Interval[];
}

export class Timeline {
  readonly element = el("canvas", { className: "timeline", ariaLabel: "Timeline" });
  readonly #frames: number;
  /** The bands are drawn once, since there may be a hundred thousand crossings. */
  #layer?: OffscreenCanvas;
  #bands: Band[] = [];
  #frame = 0;

  constructor(frames: number, seek: (frame: number) => void) {
    this.#frames = frames;
    const point = (event: PointerEvent) => {
      if (event.buttons === 1) {
        this.element.setPointerCapture(event.pointerId);
        seek(clamp(Math.floor((event.offsetX / this.element.clientWidth) * frames), 0, frames - 1));
      }
    };
    this.element.onpointerdown = point;
    this.element.onpointermove = point;
    new ResizeObserver(() => this.mark(this.#bands)).observe(this.element);
  }

  mark(bands: Band[]): void {
    this.#bands = bands;
    const { clientWidth: width, clientHeight: height } = this.element;
    this.#layer = new OffscreenCanvas(Math.max(1, width), Math.max(1, height));
    const pen = this.#layer.getContext("2d");
    if (pen) {
      for (const band of bands) {
        pen.fillStyle = band.colour;
        for (const { start, end } of band.stretches) {
          const length = Math.max(2, ((end - start) / this.#frames) * width);
          pen.fillRect((start / this.#frames) * width, band.top * height, length, band.height * height);
        }
      }
    }
    this.point(this.#frame);
  }

  point(frame: number): void {
    this.#frame = frame;
    const pen = context(this.element);
    if (this.#layer) {
      pen.drawImage(this.#layer, 0, 0);
    }
    pen.fillStyle = "#1c2128";
    pen.fillRect(((frame + 0.5) / this.#frames) * (this.element.clientWidth - 2), 0, 2, this.element.clientHeight);
  }
}

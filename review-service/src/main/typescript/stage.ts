/** The canvas that shows a frame, with zoom and pan. A point is in the frame's pixels, from the first one's centre. */
import { jobUrl, Refused, send } from "./api.js";
import { context, el } from "./dom.js";
import { clamp } from "./figures.js";
import { Recent } from "./latest.js";
import type { Point, Size } from "./model.js";

const MAX_SCALE = 40;
/** A request's edges lie on this grid, so that a small pan needs no new picture. */
const GRID = 64;
const CLICK_SLACK = 4;

export interface Picture {
  /** Absent if the frame is damaged. */
  bitmap?: ImageBitmap;
  left: number;
  top: number;
  shrink: number;
}

export type Overlay = (pen: CanvasRenderingContext2D) => void;

/** What the pointer does. A drag pans, unless the tool takes it. */
export interface Tool {
  pointing?: boolean;
  click?(at: Point): void;
  hover?(at: Point): void;
  drag?(from: Point, to: Point, released: boolean): void;
}

export class Stage {
  readonly canvas = el("canvas", { ariaLabel: "The video" });
  readonly element = el("div", { className: "stage" }, this.canvas);
  /** Called when another part of the frame, or more detail, has come into view. */
  onViewChange: () => void = () => {};

  readonly #job: string;
  readonly #size: Size;
  readonly #pictures = new Recent<string, Picture>(40);
  #tool: Tool = {};
  #centre: Point;
  /** Times the scale at which the whole frame fits. */
  #zoom = 1;
  #picture?: Picture;
  #overlay: Overlay = () => {};

  constructor(job: string, size: Size) {
    this.#job = job;
    this.#size = size;
    this.#centre = { x: size.width / 2, y: size.height / 2 };
    new ResizeObserver(() => this.canvas.isConnected && this.#moved()).observe(this.element);
    this.canvas.onpointerdown = (event) => this.#press(event);
    this.canvas.addEventListener("pointermove", (event) => this.#tool.hover?.(this.#pointer(event)));
    this.canvas.onwheel = (event) => {
      event.preventDefault();
      this.zoomBy(Math.exp(-clamp(event.deltaY, -120, 120) / 400), this.#pointer(event));
    };
  }

  /** Screen pixels to one of the frame. */
  get scale(): number {
    return this.#zoom * this.#fit;
  }

  set tool(tool: Tool) {
    this.#tool = tool;
    this.canvas.classList.toggle("pointing", Boolean(tool.pointing));
  }

  shows({ x, y }: Point): boolean {
    return x >= 0 && y >= 0 && x < this.#size.width && y < this.#size.height;
  }

  toScreen({ x, y }: Point): Point {
    return {
      x: this.canvas.clientWidth / 2 + (x + 0.5 - this.#centre.x) * this.scale,
      y: this.canvas.clientHeight / 2 + (y + 0.5 - this.#centre.y) * this.scale,
    };
  }

  /** The part of a frame that is in view, with the detail that the screen can show. */
  picture(frame: number): Promise<Picture> {
    const { width, height } = this.#size;
    const shrink = clamp(Math.floor(1 / (this.scale * devicePixelRatio)), 1, Math.min(width, height, 256));
    const cell = GRID * shrink;
    const from = this.#toFrame(0, 0);
    const to = this.#toFrame(this.canvas.clientWidth, this.canvas.clientHeight);
    const left = cell * Math.floor(clamp(from.x, 0, width - shrink) / cell);
    const top = cell * Math.floor(clamp(from.y, 0, height - shrink) / cell);
    const part = {
      left,
      top,
      width: cell * Math.ceil((Math.min(to.x + 1, width) - left) / cell),
      height: cell * Math.ceil((Math.min(to.y + 1, height) - top) / cell),
      shrink,
    };
    const address = jobUrl(this.#job, `/frames/${frame}`, part);
    return this.#pictures.get(address, async () => ({ left, top, shrink, bitmap: await bitmap(address) }));
  }

  /** Both at once, so that marks never lie on another frame than their own. */
  show(picture: Picture, overlay: Overlay): void {
    this.#picture = picture;
    this.#overlay = overlay;
    this.paint();
  }

  paint(): void {
    const pen = context(this.canvas);
    const picture = this.#picture;
    if (picture?.bitmap) {
      const corner = this.toScreen({ x: picture.left - 0.5, y: picture.top - 0.5 });
      const pixel = picture.shrink * this.scale;
      pen.drawImage(picture.bitmap, corner.x, corner.y, picture.bitmap.width * pixel, picture.bitmap.height * pixel);
    } else if (picture) {
      pen.fillStyle = "#fff";
      pen.font = "15px system-ui";
      pen.fillText("This frame is damaged.", 16, 28);
    }
    this.#overlay(pen);
  }

  /** The point stays where it is on the screen. */
  zoomBy(factor: number, about: Point = this.#centre): void {
    const zoom = clamp(this.#zoom * factor, 1, Math.max(1, MAX_SCALE / this.#fit));
    const kept = this.#zoom / zoom;
    this.#zoom = zoom;
    this.centreOn({ x: about.x + (this.#centre.x - about.x) * kept, y: about.y + (this.#centre.y - about.y) * kept });
  }

  showAll(): void {
    this.zoomBy(0);
  }

  /** Brings a point to the middle, or as near as the frame's edges allow, at this scale or a larger one. */
  centreOn({ x, y }: Point, leastScale = 0): void {
    this.#zoom = Math.max(this.#zoom, leastScale / this.#fit);
    const within = (value: number, size: number, screen: number) => {
      const half = Math.min(size, screen / this.scale) / 2;
      return clamp(value, half, size - half);
    };
    this.#centre = {
      x: within(x, this.#size.width, this.canvas.clientWidth),
      y: within(y, this.#size.height, this.canvas.clientHeight),
    };
    this.#moved();
  }

  get #fit(): number {
    const { clientWidth, clientHeight } = this.canvas;
    return Math.max(1e-3, Math.min(clientWidth / this.#size.width, clientHeight / this.#size.height));
  }

  #moved(): void {
    this.paint();
    this.onViewChange();
  }

  #toFrame(x: number, y: number): Point {
    const origin = this.toScreen({ x: 0, y: 0 });
    return { x: (x - origin.x) / this.scale, y: (y - origin.y) / this.scale };
  }

  #pointer(event: MouseEvent): Point {
    const box = this.canvas.getBoundingClientRect();
    return this.#toFrame(event.clientX - box.left, event.clientY - box.top);
  }

  #press(press: PointerEvent): void {
    const from = this.#pointer(press);
    let dragged = false;
    this.canvas.setPointerCapture(press.pointerId);
    this.canvas.onpointermove = (move) => {
      dragged ||= Math.hypot(move.clientX - press.clientX, move.clientY - press.clientY) > CLICK_SLACK;
      const to = this.#pointer(move);
      if (dragged && this.#tool.drag) {
        this.#tool.drag(from, to, false);
      } else if (dragged) {
        this.centreOn({ x: this.#centre.x + from.x - to.x, y: this.#centre.y + from.y - to.y });
      }
    };
    this.canvas.onpointerup = this.canvas.onpointercancel = (release) => {
      this.canvas.onpointermove = this.canvas.onpointerup = this.canvas.onpointercancel = null;
      if (dragged) {
        this.#tool.drag?.(from, this.#pointer(release), true);
      } else if (release.type === "pointerup" && press.button === 0) {
        this.#tool.click?.(from);
      }
    };
  }
}

async function bitmap(address: string): Promise<ImageBitmap | undefined> {
  try {
    return await createImageBitmap(await (await send("GET", address)).blob());
  } catch (fault) {
    if (fault instanceof Refused && fault.status === 404) {
      return undefined;
    }
    throw fault;
  }
}

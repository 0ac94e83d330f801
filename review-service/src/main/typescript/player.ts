/** The stage, the timeline and the controls that move through a video, frame by frame. */
import { button, el, row, show, wholeNumber } from "./dom.js";
import { clamp } from "./figures.js";
import type { Shortcut } from "./keys.js";
import { latest, pause } from "./latest.js";
import type { Size } from "./model.js";
import { type Overlay, Stage } from "./stage.js";
import { Timeline } from "./timeline.js";

const ZOOM_STEP = 1.5;

export class Player {
  readonly stage: Stage;
  readonly timeline: Timeline;
  readonly controls: HTMLElement;
  readonly element: HTMLElement;
  /** Gives what is drawn over a frame. */
  overlay: (frame: number) => Promise<Overlay> = async () => () => {};
  framesPerSecond = 25;
  /** Above 1, playing shows only every so many frames. */
  stride = 1;

  readonly #frames: number;
  readonly #number = wholeNumber("Frame", (frame) => this.seek(frame));
  readonly #play = button("Play", () => this.#toggle(), "Space");
  #wanted = 0;
  #shown = 0;
  /** While it plays, the frame at which it stops. */
  #until?: number;

  constructor(job: string, video: Size & { frames: number }, left: AbortSignal) {
    this.#frames = video.frames;
    this.stage = new Stage(job, video);
    this.stage.onViewChange = () => this.refresh();
    this.timeline = new Timeline(video.frames, (frame) => this.seek(frame));
    this.controls = row(
      this.#play,
      button("‹", () => this.step(-1), "The frame before"),
      this.#number,
      button("›", () => this.step(1), "The next frame"),
      el("span", { className: "note" }, `of 0 to ${video.frames - 1}`),
      button("−", () => this.stage.zoomBy(1 / ZOOM_STEP), "Zoom out"),
      button("+", () => this.stage.zoomBy(ZOOM_STEP), "Zoom in"),
      button("Fit", () => this.stage.showAll(), "Show the whole frame"),
    );
    this.element = el("div", { className: "screen" }, this.stage.element, this.timeline.element, this.controls);
    left.addEventListener("abort", () => this.stop());
  }

  /** The frame on the screen. */
  get frame(): number {
    return this.#shown;
  }

  get shortcuts(): Shortcut[] {
    const direction = (key: string) => (key.endsWith("Left") ? -1 : 1);
    return [
      { keys: ["ArrowLeft", "ArrowRight"], does: "One frame", action: (key) => this.step(direction(key)) },
      {
        keys: ["Shift+ArrowLeft", "Shift+ArrowRight"],
        does: "Ten frames",
        action: (key) => this.step(10 * direction(key)),
      },
      {
        keys: ["Home", "End"],
        does: "First, last frame",
        action: (key) => this.seek(key === "Home" ? 0 : this.#frames),
      },
      { keys: ["Space"], does: "Play or pause", action: () => this.#toggle() },
      { keys: ["+", "-"], does: "Zoom", action: (key) => this.stage.zoomBy(key === "+" ? ZOOM_STEP : 1 / ZOOM_STEP) },
      { keys: ["0"], does: "Whole frame", action: () => this.stage.showAll() },
    ];
  }

  /** Whether it shows one of these frames, or is about to. */
  isAt(first: number, last: number): boolean {
    return this.#wanted >= first && this.#wanted <= last;
  }

  seek(frame: number): Promise<void> {
    this.stop();
    this.#wanted = clamp(frame, 0, this.#frames - 1);
    this.timeline.point(this.#wanted);
    return this.refresh();
  }

  step(frames: number): Promise<void> {
    return this.seek((this.#until === undefined ? this.#wanted : this.#shown) + frames);
  }

  /** Where frames come too slowly, it plays slower and skips none but by the stride. */
  play(from: number, until: number): Promise<void> {
    this.#wanted = clamp(from, 0, this.#frames - 1);
    this.#until = Math.min(until, this.#frames - 1);
    this.#play.textContent = "Pause";
    return this.refresh();
  }

  stop(): void {
    if (this.#until !== undefined) {
      this.#until = undefined;
      this.#wanted = this.#shown;
      this.#play.textContent = "Play";
    }
  }

  /** Draws the wanted frame, also again after its overlay has changed. */
  readonly refresh = latest(async () => {
    const began = performance.now();
    const frame = this.#wanted;
    if (!this.stage.canvas.isConnected) {
      return;
    }
    const loaded = Promise.all([this.stage.picture(frame), this.overlay(frame)]);
    loaded.catch(() => this.stop());
    const [picture, overlay] = await loaded;
    const next = frame + (frame < this.#shown ? -1 : 1);
    if (Math.abs(frame - this.#shown) === 1 && next >= 0 && next < this.#frames) {
      // Whoever steps will step again. If that request fails, it is made once more when its frame is wanted.
      this.stage.picture(next);
    }
    this.#shown = frame;
    this.stage.show(picture, overlay);
    this.stage.canvas.dataset.frame = String(frame);
    this.timeline.point(this.#wanted);
    show(this.#number, frame);
    if (this.#until !== undefined) {
      await pause(began + 1000 / this.framesPerSecond - performance.now());
      this.#advance(frame);
    }
  });

  #advance(from: number): void {
    if (this.#until === undefined || this.#wanted !== from) {
      return;
    }
    if (from < this.#until) {
      this.#wanted = Math.min(from + this.stride, this.#until);
      this.refresh();
    } else {
      this.stop();
    }
  }

  #toggle(): void {
    if (this.#until === undefined) {
      this.play(this.#shown === this.#frames - 1 ? 0 : this.#shown, this.#frames);
    } else {
      this.stop();
    }
  }
}

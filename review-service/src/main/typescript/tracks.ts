/** The corrected positions around the frame on the screen. The server applies the corrections; the page never does. */
import { jobUrl, post } from "./api.js";
import type { Draft } from "./draft.js";
import { Recent } from "./latest.js";
import type { Moment, Point, Positions, Result, Stray } from "./model.js";

/** Also the longest trail. */
export const CHUNK_FRAMES = 100;
export const SOURCES = ["missing", "seen", "inferred", "placed"] as const;

const MAX_SEARCHED_FRAMES = 20 * CHUNK_FRAMES;
const NO_MIDLINE = -32768;
const NO_HEADING = 9;
/** Of a midline's offsets, to a pixel. */
const STEPS = 16;

export interface Position extends Point {
  source: (typeof SOURCES)[number];
  probability: number;
  fragment: number;
  tracklet: number;
}

/** One frame, and enough of those before it for the trails. */
export class Scene {
  readonly frame: number;
  readonly #chunks: Positions[];
  readonly #animals: number;

  constructor(frame: number, chunks: Positions[], animals: number) {
    this.frame = frame;
    this.#chunks = chunks;
    this.#animals = animals;
  }

  get time(): number {
    const chunk = this.#chunk(this.frame);
    return chunk?.time[this.frame - chunk.first_frame] ?? 0;
  }

  get strays(): Stray[] {
    return this.#chunk(this.frame)?.strays.filter((stray) => stray.frame === this.frame) ?? [];
  }

  /** Undefined where the animal is missing. */
  position(identity: number, frame = this.frame): Position | undefined {
    const chunk = this.#chunk(frame);
    const at = (frame - (chunk?.first_frame ?? 0)) * this.#animals + identity - 1;
    const source = SOURCES[chunk?.source[at] ?? 0];
    if (!chunk || source === undefined || source === "missing") {
      return undefined;
    }
    const value = (column: number[]) => column[at] ?? 0;
    return {
      x: value(chunk.x),
      y: value(chunk.y),
      source,
      probability: value(chunk.probability),
      fragment: value(chunk.fragment),
      tracklet: value(chunk.tracklet),
    };
  }

  /** Undefined where the animal has none. If the front is known, it comes first. */
  midline(identity: number): { points: Point[]; hasFront: boolean } | undefined {
    const chunk = this.#chunk(this.frame);
    const position = this.position(identity);
    if (!chunk || !position) {
      return undefined;
    }
    const at = (this.frame - chunk.first_frame) * this.#animals + identity - 1;
    const offset = (point: number, axis: number) =>
      chunk.midlines[2 * (at * chunk.midline_points + point) + axis] ?? NO_MIDLINE;
    const points = Array.from({ length: chunk.midline_points }, (_, point) => ({
      x: position.x + offset(point, 0) / STEPS,
      y: position.y + offset(point, 1) / STEPS,
    }));
    return offset(0, 0) === NO_MIDLINE ? undefined : { points, hasFront: chunk.heading[at] !== NO_HEADING };
  }

  #chunk(frame: number): Positions | undefined {
    return this.#chunks.find((chunk) => frame >= chunk.first_frame && frame < chunk.first_frame + chunk.time.length);
  }
}

export class Tracks {
  readonly #job: string;
  readonly #result: Result;
  readonly #draft: Draft;
  readonly #chunks = new Recent<number, Positions>(8);
  #corrections: unknown;

  constructor(job: string, result: Result, draft: Draft) {
    this.#job = job;
    this.#result = result;
    this.#draft = draft;
  }

  async scene(frame: number): Promise<Scene> {
    if (this.#corrections !== this.#draft.corrections) {
      this.#corrections = this.#draft.corrections;
      this.#chunks.clear();
    }
    const from = frame - (frame % CHUNK_FRAMES);
    const chunks = await Promise.all(
      [from, from - CHUNK_FRAMES].filter((first) => first >= 0).map((first) => this.#chunk(first)),
    );
    if (frame - from > CHUNK_FRAMES / 2 && from + CHUNK_FRAMES < this.#result.frames) {
      this.#chunk(from + CHUNK_FRAMES);
    }
    return new Scene(frame, chunks, this.#result.labels.length);
  }

  /** The frame of a moment from which a swap makes the two jump least. If they are never both seen, its first. */
  async closest(one: number, other: number, moment: Moment): Promise<number> {
    const last = Math.min(moment.end_frame, moment.frame + MAX_SEARCHED_FRAMES, this.#result.frames - 1);
    let best = { frame: moment.frame, jumps: Number.POSITIVE_INFINITY };
    for (let frame = moment.frame; frame <= last; frame++) {
      const scene = await this.scene(frame);
      const jump = (from: number, to: number) => {
        const [before, after] = [scene.position(from, frame - 1), scene.position(to)];
        return before && after ? Math.hypot(after.x - before.x, after.y - before.y) : Number.POSITIVE_INFINITY;
      };
      const jumps = Math.max(jump(one, other), jump(other, one));
      best = jumps < best.jumps ? { frame, jumps } : best;
    }
    return best.frame;
  }

  /** The nearest frame in one direction in which all these animals are seen alone. If there is none nearby, the given one. */
  async apart(identities: number[], from: number, direction: number): Promise<number> {
    for (
      let frame = from;
      frame >= 0 && frame < this.#result.frames && Math.abs(frame - from) < MAX_SEARCHED_FRAMES;
      frame += direction
    ) {
      const scene = await this.scene(frame);
      if (identities.every((identity) => scene.position(identity)?.source === "seen")) {
        return frame;
      }
    }
    return from;
  }

  #chunk(from: number): Promise<Positions> {
    const to = Math.min(from + CHUNK_FRAMES, this.#result.frames);
    return this.#chunks.get(from, () => post(jobUrl(this.#job, "/result/positions", { from, to }), this.#draft.body));
  }
}

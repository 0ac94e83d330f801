/** The animals of a finding or a doubt, shown side by side before it and after it. */
import { el } from "./dom.js";
import { type Look, Marks } from "./marks.js";
import type { Item, Point, Result } from "./model.js";
import { paintPlace } from "./places.js";
import type { Selection } from "./selection.js";
import { Stage } from "./stage.js";
import type { Tracks } from "./tracks.js";

/** A finding at one place is shown this long before and after its frame. */
const AROUND_SECONDS = 0.5;
/** A picture shows this many body lengths beyond the animals. */
const MARGIN_BODY_LENGTHS = 2;

class Side {
  readonly element: HTMLElement;
  readonly #name: string;
  readonly #stage: Stage;
  readonly #marks: Marks;
  readonly #caption = el("figcaption");
  #frame = 0;

  constructor(
    name: string,
    job: string,
    result: Result,
    look: Look,
    selection: Selection,
    seek: (frame: number) => void,
  ) {
    this.#name = name;
    this.#stage = new Stage(job, result);
    this.#stage.canvas.ariaLabel = name;
    this.#stage.tool = { click: () => seek(this.#frame) };
    this.#marks = new Marks(this.#stage, look, selection);
    this.element = el("figure", {}, this.#stage.element, this.#caption);
  }

  /** Nothing is drawn once `isWanted` says that another item has come. */
  async show(tracks: Tracks, frame: number, item: Item, bodyLength: number, isWanted: () => boolean): Promise<void> {
    const stage = this.#stage;
    const scene = await tracks.scene(frame);
    const places: Point[] = [
      ...item.identities.flatMap((identity) => scene.position(identity) ?? []),
      ...(item.place ? [item.place] : []),
    ];
    if (!isWanted()) {
      return;
    }
    stage.showAll();
    if (places.length > 0) {
      const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
      const middle = (values: number[]) => (Math.min(...values) + Math.max(...values)) / 2;
      const extent = Math.max(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys));
      stage.centreOn(
        { x: middle(xs), y: middle(ys) },
        stage.canvas.clientHeight / (extent + MARGIN_BODY_LENGTHS * bodyLength + 1),
      );
    }
    const picture = await stage.picture(frame);
    if (isWanted()) {
      this.#frame = frame;
      this.element.style.visibility = "";
      this.#caption.textContent = `${this.#name}: frame ${frame}`;
      stage.show(picture, (pen) => {
        this.#marks.paint(pen, scene);
        paintPlace(pen, stage, item, bodyLength);
      });
    }
  }
}

export class Comparison {
  readonly element: HTMLElement;
  readonly #sides: Side[];
  readonly #result: Result;
  readonly #tracks: Tracks;
  #asked = 0;

  constructor(
    job: string,
    result: Result,
    tracks: Tracks,
    look: Look,
    selection: Selection,
    seek: (frame: number) => void,
  ) {
    this.#result = result;
    this.#tracks = tracks;
    this.#sides = ["Before", "After"].map((name) => new Side(name, job, result, look, selection, seek));
    this.element = el("div", { className: "comparison" }, ...this.#sides.map((side) => side.element));
  }

  async show(item: Item): Promise<void> {
    const own = ++this.#asked;
    for (const side of this.#sides) {
      // The last item's picture must not stand under this one's question.
      side.element.style.visibility = "hidden";
    }
    const frames = await this.#frames(item);
    await Promise.all(
      this.#sides.map((side, at) =>
        side.show(this.#tracks, frames[at] ?? 0, item, this.#result.body_length, () => own === this.#asked),
      ),
    );
  }

  /** For a doubt, the nearest frames on either side in which its animals are apart. */
  async #frames({ kind, frame, end_frame, identities, place }: Item): Promise<number[]> {
    const last = this.#result.frames - 1;
    if (kind === "doubt") {
      return [
        await this.#tracks.apart(identities, frame, -1),
        await this.#tracks.apart(identities, Math.min(last, end_frame), 1),
      ];
    }
    const around = Math.ceil(AROUND_SECONDS * this.#result.frames_per_second);
    return place ? [Math.max(0, place.frame - around), Math.min(last, place.frame + around)] : [frame, end_frame - 1];
  }
}

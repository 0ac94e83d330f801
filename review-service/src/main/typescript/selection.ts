/** The one or two animals that a correction would be about. The first may also be a blob with no identity. */
import type { Point } from "./model.js";
import type { Scene } from "./tracks.js";

export class Selection {
  onChange: () => void = () => {};
  first?: number;
  second?: number;
  /** The fragment of a blob with no identity, in place of `first`. */
  stray?: number;

  set(first?: number, second?: number, stray?: number): void {
    this.first = first;
    this.second = second === first ? undefined : second;
    this.stray = stray;
    this.onChange();
  }

  has(identity: number): boolean {
    return identity === this.first || identity === this.second;
  }

  /** A first click chooses an animal and a second the other. A click on nothing clears both. */
  click(scene: Scene, identities: number[], at: Point, reach: number): void {
    const candidates = [
      ...identities.map((identity) => ({ identity, stray: undefined, place: scene.position(identity) })),
      ...scene.strays.map((stray) => ({ identity: undefined, stray: stray.fragment, place: stray })),
    ];
    const distance = (place?: Point) => (place ? Math.hypot(place.x - at.x, place.y - at.y) : Infinity);
    const [hit] = candidates
      .filter(({ place }) => distance(place) <= reach)
      .sort((one, other) => distance(one.place) - distance(other.place));
    const hasOne = (this.first ?? this.stray) !== undefined && this.second === undefined;
    if (hit?.identity !== undefined && hasOne) {
      this.set(this.first, hit.identity, this.stray);
    } else {
      this.set(hit?.identity, undefined, hit?.stray);
    }
  }
}

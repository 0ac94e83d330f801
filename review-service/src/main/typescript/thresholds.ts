/** The controls for the settings that are numbers and switches. */
import { button, choice, el, field, section, show, wholeNumber } from "./dom.js";
import type { Settings, Size } from "./model.js";

type Keys<V> = { [K in keyof Settings]-?: Settings[K] extends V ? K : never }[keyof Settings];

const WHITE = 255;
const AREA_STEPS = 400;

/** Between a slider's position and its value. */
interface Scale {
  steps: number;
  value(position: number): number | undefined;
  position(value: number | undefined): number;
}

const GREY: Scale = { steps: WHITE, value: (position) => position, position: (value) => value ?? WHITE };

/** Areas span orders of magnitude. The slider's last step means no limit. */
function areaScale({ width, height }: Size): Scale {
  const stride = Math.log1p((width * height) / 4) / AREA_STEPS;
  return {
    steps: AREA_STEPS,
    value: (position) => (position === AREA_STEPS ? undefined : Math.round(Math.expm1(position * stride))),
    position: (value) => (value === undefined ? AREA_STEPS : Math.log1p(value) / stride),
  };
}

export class Thresholds {
  readonly animals: HTMLElement;
  readonly element: HTMLElement;
  readonly #change: (changed: Partial<Settings>) => void;
  readonly #updates: ((settings: Settings) => void)[] = [];

  constructor(size: Size, change: (changed: Partial<Settings>) => void, ...more: HTMLElement[]) {
    this.#change = change;
    const number = wholeNumber("Number of animals", (animals) => change({ animals }));
    number.placeholder = "estimate";
    this.#updates.push((settings) => show(number, settings.animals || undefined));
    this.animals = section(
      "Animals",
      field("Number", number),
      this.switch("without_identities", "Track without identities"),
    );

    const area = areaScale(size);
    const cuts = (settings: Settings) => settings.segmentation === "thresholds";
    const subtracts = (settings: Settings) => cuts(settings) && settings.use_background;
    const plain = (settings: Settings) => cuts(settings) && !settings.use_background;
    const low = (intensity_low = WHITE) => change({ intensity_low });
    this.element = section(
      "Segmentation",
      this.#choice("Animals are found by", "segmentation", ["thresholds", "learned"]),
      this.#when(cuts, this.switch("use_background", "Subtract the background")),
      this.#when(
        (settings) => subtracts(settings) && settings.statistic !== undefined,
        this.#choice("Background", "statistic", ["median", "mean", "max", "min", "masked_median"]),
      ),
      this.#when(subtracts, this.#choice("Animals are", "polarity", ["darker", "lighter", "any"])),
      this.#when(subtracts, this.#slider("Difference", "intensity_low", GREY, low)),
      this.#when(plain, this.#slider("Darkest", "intensity_low", GREY, low)),
      this.#when(
        plain,
        this.#slider("Lightest", "intensity_high", GREY, (intensity_high = WHITE) => change({ intensity_high })),
      ),
      this.#slider("Least area", "area_low", { ...area, steps: AREA_STEPS - 1 }, (area_low = 0) =>
        change({ area_low }),
      ),
      this.#slider("Most area", "area_high", area, (area_high) => change({ area_high })),
      this.#when(subtracts, this.#number("Share of the light", "relative_threshold", 0)),
      this.#when(subtracts, this.#number("Boldest part, times", "peak_factor", 1)),
      this.#number("Trim parts under, px", "trim_width", 0),
      this.switch("level_frames", "Undo knocks and changes of light"),
      this.switch("normalize_brightness", "Even out flicker"),
      this.#when(
        (settings) => settings.restless_places.length > 0,
        button("Search restless places too", () => change({ restless_places: [] })),
      ),
      ...more,
    );
  }

  show(settings: Settings): void {
    for (const update of this.#updates) {
      update(settings);
    }
  }

  switch(key: Keys<boolean>, name: string): HTMLElement {
    const box = el("input", { type: "checkbox" });
    box.onchange = () => this.#change({ [key]: box.checked });
    this.#updates.push((settings) => {
      box.checked = settings[key];
    });
    return el("label", {}, box, name);
  }

  #choice(name: string, key: "statistic" | "polarity" | "segmentation", values: string[]): HTMLElement {
    const select = choice(
      values.map((value) => [value, value]),
      (value) => this.#change({ [key]: value }),
    );
    this.#updates.push((settings) => {
      select.value = settings[key] ?? "";
    });
    return field(name, select);
  }

  #slider(name: string, key: Keys<number | undefined>, scale: Scale, set: (value?: number) => void): HTMLElement {
    const slider = el("input", { type: "range", min: "0", max: String(scale.steps), ariaLabel: name });
    const number = el("input", { type: "number", min: "0", placeholder: "any", ariaLabel: `${name}, exactly` });
    slider.oninput = () => set(scale.value(slider.valueAsNumber));
    number.onchange = () => set(number.value === "" ? undefined : Math.max(0, number.valueAsNumber));
    this.#updates.push((settings) => {
      show(slider, scale.position(settings[key]));
      show(number, settings[key]);
    });
    return field(name, slider, number);
  }

  /** An empty field stands for `none`, at which the setting has no effect. */
  #number(name: string, key: Keys<number>, none: number): HTMLElement {
    const number = el("input", { type: "number", step: "any", placeholder: "off", ariaLabel: name });
    number.onchange = () => this.#change({ [key]: number.value === "" ? none : number.valueAsNumber });
    this.#updates.push((settings) => show(number, settings[key] === none ? undefined : settings[key]));
    return field(name, number);
  }

  #when(wanted: (settings: Settings) => boolean, control: HTMLElement): HTMLElement {
    this.#updates.push((settings) => {
      control.hidden = !wanted(settings);
    });
    return control;
  }
}

/** The settings after a change. A limit that passes its partner takes it along. */
export function changed(before: Settings, change: Partial<Settings>): Settings {
  const after = { ...before, ...change };
  if (change.use_background !== undefined) {
    // The numbers mean something else now, so they start from a usual value.
    Object.assign(
      after,
      { relative_threshold: 0, peak_factor: 1 },
      change.use_background ? { intensity_low: 30, intensity_high: WHITE } : { intensity_low: 0, intensity_high: 127 },
    );
  }
  after.intensity_low = Math.min(after.intensity_low, change.intensity_high ?? WHITE, WHITE);
  after.intensity_high = Math.min(Math.max(after.intensity_high, after.intensity_low), WHITE);
  after.area_low = Math.min(after.area_low, change.area_high ?? after.area_low);
  after.area_high = after.area_high === undefined ? undefined : Math.max(after.area_high, after.area_low);
  return after;
}

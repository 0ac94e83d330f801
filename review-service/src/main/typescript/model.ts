/** What the API takes and gives. /api/v1/openapi describes each field. */

export interface About {
  tracks: boolean;
  user: string;
  folder: string;
  labs: string[];
}

export interface Job {
  job: string;
  video: string;
  state: "queued" | "running" | "done" | "failed" | "cancelled" | "superseded";
  message: string;
  overall_progress: number;
  seconds_left?: number;
  warnings: string[];
  revision?: number;
  fraction_found?: number;
  estimated_accuracy?: number;
  superseded_by?: string;
  corrections_errors: string[];
  queued_at: string;
  verdict?: "reliable" | "check" | "unreliable";
  notices: string[];
  review?: Review;
  reviewed_by: string;
  reviewed_at: string;
}

export type Review = "none" | "partly" | "accepted" | "excluded";
export type Outcome = "right" | "corrected" | "excluded";

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export interface Polygon {
  included: boolean;
  corners: [number, number][];
}

export interface Arena {
  name: string;
  corners: [number, number][];
  animals?: number;
}

export interface Interval {
  start: number;
  end: number;
}

export type MarkedPoint = [frame: number, x: number, y: number];

export interface Settings {
  animals: number;
  without_identities: boolean;
  use_background: boolean;
  statistic?: string;
  polarity: string;
  normalize_brightness: boolean;
  intensity_low: number;
  intensity_high: number;
  area_low: number;
  area_high?: number;
  regions: Polygon[];
  exclusive_regions: boolean;
  intervals: Interval[];
  level_frames: boolean;
  relative_threshold: number;
  peak_factor: number;
  trim_width: number;
  restless_places: number[][];
  segmentation: "auto" | "thresholds" | "learned";
  animal_points: MarkedPoint[];
  background_points: MarkedPoint[];
  arenas: Arena[];
  find_arenas: boolean;
}

export interface Setup extends Size {
  frames: number;
  settings: Settings;
  version: string;
  notes: string[];
  found_arenas: Arena[];
}

export interface Patch {
  verdict: "kept" | "too_small" | "too_large";
  area: number;
  runs: number[];
}

export interface FrameBlobs {
  kept: number;
  too_small: number;
  too_large: number;
  flooded: boolean;
  scale_x: number;
  scale_y: number;
  blobs: Patch[];
}

export interface Result extends Size {
  frames: number;
  frames_per_second: number;
  body_length: number;
  labels: string[];
  colours: string[];
  start_frame: number;
  window_frames: number;
  arenas: ArenaVerdict[];
}

export interface ArenaVerdict {
  name: string;
  corners: [number, number][];
  identities: number[];
  verdict: "reliable" | "check" | "unreliable" | "empty";
}

export interface Exclusion {
  type: "exclude";
  identity?: number;
  arena?: string;
  frame?: number;
  last_frame?: number;
  reason?: string;
}

export type Correction = (Edit | Decision) & { by?: string };

type Decision = (Exclusion | { type: "settle"; finding?: number; doubt?: number; outcome: Outcome }) & {
  reviewer?: string;
};

type Edit = { identity: number } & (
  | { type: "swap"; frame: number; with: number }
  | { type: "reassign"; fragment: number }
  | { type: "move"; frame: number; x: number; y: number }
  | { type: "remove" | "turn"; frame: number; last_frame: number }
  | { type: "name"; label: string }
);

export interface Revision {
  revision: number;
  corrections: Correction[];
}

export interface Clash {
  message: string;
  latest: Revision;
  proposal: Correction[];
}

export interface Stray extends Point {
  frame: number;
  fragment: number;
}

export interface Positions {
  first_frame: number;
  time: number[];
  x: number[];
  y: number[];
  probability: number[];
  source: number[];
  fragment: number[];
  tracklet: number[];
  heading: number[];
  midline_points: number;
  midlines: number[];
  strays: Stray[];
}

export interface Moment {
  frame: number;
  end_frame: number;
  identities: number[];
  reason: string;
}

export interface Item extends Moment {
  kind: "finding" | "doubt";
  number: number;
  arena: string;
  code: string;
  advice: string;
  place?: Point & { frame: number };
  outcome: Outcome | "open";
}

export interface Indices {
  images: number;
  accuracy?: number;
  non_identified?: number;
  misidentified?: number;
  accuracy_during_cascade?: number;
  accuracy_individual?: number;
}

export interface Scale {
  line: [number, number][];
  pixels: number;
  distance: number;
  unit: string;
  points?: number[][];
}

export interface Zone {
  name: string;
  corners: [number, number][];
  inner: number;
  by_nose?: boolean;
  hidden?: boolean;
  arm?: boolean;
}

export interface MeasureSettings {
  calibration: Scale;
  zones: Zone[];
  wall: [number, number][];
  bin_seconds: number;
}

export interface Measured {
  revision: number;
  settings: MeasureSettings;
  unit: string;
  columns: string[];
  animals: { arena: string; label: string; values: (number | null)[] }[];
  outlines: { zone: string; corners: [number, number][] }[];
  remarks: string[];
  partial: boolean;
}

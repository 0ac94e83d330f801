/** The drop zone. It outlives the list of jobs, so an upload goes on while its owner looks at something else. */
import { dismiss, report } from "./alert.js";
import { upload } from "./api.js";
import { button, el, fill, options, row } from "./dom.js";

const DEFAULTS = "defaults.toml";
const SHEET = "trials.csv";

const folder = el("input", { type: "text", placeholder: "a new one", ariaLabel: "Folder in the bucket" });
const animals = el("input", {
  type: "number",
  min: "1",
  max: "1000",
  placeholder: "estimate",
  ariaLabel: "Animals in each video",
});
const lab = el("select", { ariaLabel: "Your lab's folder", hidden: true });
const picker = el("input", { type: "file", multiple: true, hidden: true });
const running = el("div");
const zone = el(
  "div",
  { className: "drop" },
  el("p", { className: "count" }, "Drop videos here"),
  el(
    "p",
    { className: "note" },
    "Tracking starts at once. Settings are estimated, unless you drop a .toml too: one for all, or one with each video's name. A trials.csv adds your groups.",
  ),
  row(
    button("Choose files", () => picker.click()),
    picker,
    "into the folder",
    lab,
    folder,
    "with",
    animals,
    "animals in each video",
  ),
);

const remark = el("p", { className: "note", role: "status" });

export const uploadsPanel = el("div", {}, zone, remark, running);

/** Where labs are kept apart, uploads go into one of the user's own folders. */
export function offerLabs(labs: string[]): void {
  lab.hidden = labs.includes("") || labs.length === 0;
  if (lab.length === 0) {
    fill(lab, ...options(labs.map((name) => [name, name])));
  }
  if (labs.length === 0) {
    remark.textContent = "You are in no lab's group, so you have no folder. Ask whoever runs Shoal.";
  }
}

function folderKey(): string {
  const given = folder.value.trim().replace(/^\/+|\/+$/g, "");
  const stamp = new Date().toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
  return `${lab.value}${given || `uploaded/${stamp}-${Math.random().toString(36).slice(2, 6)}`}/`;
}

function isSheet(file: File): boolean {
  return /(?<!\.timestamps)\.[ct]sv$/i.test(file.name);
}

/** A sheet, pictures, times and settings go first, so that a video finds them when it starts its job. */
function rank(file: File): number {
  if (isSheet(file) || /\.(png|jpe?g|tiff?|bmp|p[gpb]m|webp|jp2|pts|timestamps\.csv)$/i.test(file.name)) {
    return 0;
  }
  return /\.toml$/i.test(file.name) ? 1 : 2;
}

function isNamedAfter(settings: File, video: File): boolean {
  return [video.name, video.name.replace(/\.[^.]*$/, "")].includes(settings.name.slice(0, -".toml".length));
}

/** The settings file that belongs to no one video of a drop, and so is meant for all of them. */
async function sharedSettings(files: File[]): Promise<File | undefined> {
  const videos = files.filter((file) => rank(file) === 2 || /\.tiff?$/i.test(file.name));
  const shared: File[] = [];
  for (const file of files.filter((each) => rank(each) === 1 && videos.length > 0)) {
    const parts = (await file.slice(0, 1 << 20).text()).match(/^\s*video_paths\s*=\s*\[([^\]]*)/im)?.[1] ?? "";
    const listsParts = videos.filter((video) => parts.includes(video.name)).length > 1;
    if (file.name === DEFAULTS || !(listsParts || videos.some((video) => isNamedAfter(file, video)))) {
      shared.push(file);
    }
  }
  if (shared.length > 1) {
    throw new Error(
      `${shared.map((file) => file.name).join(" and ")} have the name of no video, so nothing was uploaded. Drop one settings file for all, or name each after its video.`,
    );
  }
  return shared[0];
}

function line(file: File): { file: File; item: HTMLElement; bar: HTMLProgressElement; stop: AbortController } {
  const bar = el("progress", { value: 0, max: 1 });
  const stop = new AbortController();
  const item = el(
    "div",
    { className: "job" },
    el("span", { className: "state running" }, "uploading"),
    el("div", {}, el("p", {}, file.name), bar),
    button("Cancel", () => {
      stop.abort();
      item.remove();
    }),
  );
  return { file, item, bar, stop };
}

async function send(files: File[]): Promise<void> {
  dismiss();
  if (!animals.validity.valid) {
    throw new Error("The number of animals is a whole number from 1 to 1000. Nothing was uploaded.");
  }
  if (files.filter(isSheet).length > 1) {
    throw new Error("A folder has one sheet, so nothing was uploaded. Drop one .csv file at a time.");
  }
  if (files.every(isSheet) && folder.value.trim() === "") {
    throw new Error("Enter the folder of the videos that this sheet describes, and drop it again.");
  }
  const key = folderKey();
  const count = animals.value || undefined;
  const shared = await sharedSettings(files);
  const alone = files.every((file) => rank(file) === 1) && files.find((file) => file.name !== DEFAULTS);
  remark.textContent = shared
    ? `${shared.name} holds for every video in ${key}, as its ${DEFAULTS}.`
    : alone
      ? `${alone.name} holds for a video of that name in ${key}. To give settings to several, drop them with the videos.`
      : "";
  let settingsFailed = false;
  const lines = files.toSorted((one, other) => rank(one) - rank(other)).map(line);
  running.append(...lines.map(({ item }) => item));
  const faults: string[] = [];
  for (const { file, item, bar, stop } of lines) {
    if (!stop.signal.aborted && !settingsFailed) {
      const show = (share: number) => bar.setAttribute("value", String(share));
      const name = file === shared ? DEFAULTS : isSheet(file) ? SHEET : file.name;
      await upload(key + name, file, show, stop.signal, rank(file) === 2 ? count : undefined).catch((fault: Error) => {
        // A video would be tracked without the settings that were meant for it.
        settingsFailed = file === shared || isSheet(file);
        if (settingsFailed) {
          remark.textContent = "No video was uploaded.";
        }
        if (!stop.signal.aborted) {
          faults.push(fault.message);
          report(faults.join(" "));
        }
      });
    }
    item.remove();
  }
}

zone.ondragover = () => zone.classList.add("over");
zone.ondragleave = () => zone.classList.remove("over");
zone.ondrop = (event) => {
  zone.classList.remove("over");
  send([...(event.dataTransfer?.files ?? [])]);
};
picker.onchange = () => {
  send([...(picker.files ?? [])]);
  picker.value = "";
};
addEventListener("beforeunload", (event) => {
  if (running.childElementCount > 0) {
    event.preventDefault();
  }
});

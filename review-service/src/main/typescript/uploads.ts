/** The drop zone. It outlives the list of jobs, so an upload goes on while its owner looks at something else. */
import { report } from "./alert.js";
import { upload } from "./api.js";
import { button, el, row } from "./dom.js";

const folder = el("input", { type: "text", placeholder: "a new one", ariaLabel: "Folder in the bucket" });
const picker = el("input", { type: "file", multiple: true, hidden: true });
const running = el("div");
const zone = el(
  "div",
  { className: "drop" },
  el("p", { className: "count" }, "Drop videos here"),
  el(
    "p",
    { className: "note" },
    "Tracking starts at once, with estimated settings or those of a .toml of the same name.",
  ),
  row(
    button("Choose files", () => picker.click()),
    picker,
    "into the folder",
    folder,
  ),
);

export const uploadsPanel = el("div", {}, zone, running);

function folderKey(): string {
  const given = folder.value.trim().replace(/^\/+|\/+$/g, "");
  const stamp = new Date().toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
  return `${given || `uploaded/${stamp}-${Math.random().toString(36).slice(2, 6)}`}/`;
}

/** Pictures and settings go first, so that a video finds them when it starts its job. */
function rank(file: File): number {
  if (/\.(png|jpe?g|tiff?|bmp|p[gpb]m|webp|jp2)$/i.test(file.name)) {
    return 0;
  }
  return /\.toml$/i.test(file.name) ? 1 : 2;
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
  const key = folderKey();
  const lines = files.toSorted((one, other) => rank(one) - rank(other)).map(line);
  running.append(...lines.map(({ item }) => item));
  const faults: string[] = [];
  for (const { file, item, bar, stop } of lines) {
    if (!stop.signal.aborted) {
      const show = (share: number) => bar.setAttribute("value", String(share));
      await upload(key + file.name, file, show, stop.signal).catch((fault: Error) => {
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

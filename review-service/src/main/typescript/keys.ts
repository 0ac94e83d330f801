/** Keyboard shortcuts, and the list that explains them. */
import { el } from "./dom.js";

export interface Shortcut {
  /** As KeyboardEvent.key names them, after "Ctrl+" or "Shift+" where those are held. */
  keys: string[];
  does: string;
  action: (key: string) => unknown;
}

const SIGNS: Record<string, string> = { ArrowLeft: "←", ArrowRight: "→" };

function name(event: KeyboardEvent): string {
  const key = event.key === " " ? "Space" : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // Some layouts need Shift or AltGr to type a sign at all.
  const isSign = key.length === 1 && !/[A-Z]/.test(key);
  const control = event.metaKey || (event.ctrlKey && !event.altKey);
  return (
    (control ? "Ctrl+" : "") +
    (event.altKey && !isSign ? "Alt+" : "") +
    (event.shiftKey && !isSign ? "Shift+" : "") +
    key
  );
}

function isTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.type !== "checkbox");
}

/** The shortcuts work until the view is left. Returns their list. */
export function listen(shortcuts: Shortcut[], left: AbortSignal): HTMLElement {
  addEventListener(
    "keydown",
    (event) => {
      const key = name(event);
      const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
      if (shortcut && !document.querySelector("dialog[open]") && (!isTyping(event.target) || key === "Ctrl+S")) {
        event.preventDefault();
        shortcut.action(key);
      }
    },
    { signal: left },
  );
  const cap = (key: string) => [
    el(
      "kbd",
      {},
      key.replace(/Arrow\w+/, (arrow) => SIGNS[arrow] ?? arrow),
    ),
    " ",
  ];
  const lines = shortcuts.flatMap(({ keys, does }) => [el("dt", {}, ...keys.flatMap(cap)), el("dd", {}, does)]);
  return el("section", {}, el("details", {}, el("summary", {}, "Keys"), el("dl", {}, ...lines)));
}

/** The bar in which faults are shown. */
import { button, el } from "./dom.js";

const text = el("p");

export const alertBar = el("div", { className: "alert", role: "alert", hidden: true }, text, button("Close", dismiss));

export function report(fault: unknown): void {
  if (fault instanceof DOMException && fault.name === "AbortError") {
    return;
  }
  text.textContent = fault instanceof Error ? fault.message : String(fault);
  alertBar.hidden = false;
}

export function dismiss(): void {
  alertBar.hidden = true;
}

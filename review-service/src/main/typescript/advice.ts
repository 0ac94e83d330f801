/**
 * Shoal's messages as the page shows them. They are stored with a result and also printed at terminals, so here a
 * command gives way to the view that does its work, and a frame's number leads to that frame.
 */
import { el } from "./dom.js";
import type { Job } from "./model.js";

const COMMANDS: [RegExp, string][] = [
  [/with `?shoal preview`?( or in Set-up on the page)?/g, "in Set-up"],
  [/with `?shoal review`?/g, "in Validation"],
  [/with --animals N or as number_of_animals/g, "in Set-up"],
  [/Run: shoal retry \w+/g, "Press Retry."],
  [/run: shoal retry \w+/g, "press Retry."],
  [/ `shoal match` tells which are which\./g, ""],
];
const VIEWS: Record<string, string> = { "Set-up": "setup", Validation: "check" };
const LINKED =
  /(\b[Ff]rames? \(?\d+(?:(?:-|, | to )\d+)*(?![\d.]*(?: x | %| pixels|\d))|(?<=in )Set-up|(?<=in )Validation)/;

/** `seek` shows a frame, in a view that has the video open. */
export function advice(message: string, job: Job, seek?: (frame: number) => void): (Node | string)[] {
  const text = COMMANDS.reduce((said, [command, view]) => said.replace(command, view), message);
  const address = (view: string) => `#/jobs/${job.job}/${view}`;
  const frameLink = (frame: string) => {
    const link = el("a", { href: address(`${job.revision === undefined ? "setup" : "check"}/${frame}`) }, frame);
    if (seek) {
      link.onclick = (event) => {
        event.preventDefault();
        seek(Number(frame));
      };
    }
    return link;
  };
  return text.split(LINKED).flatMap((piece, at): (Node | string)[] => {
    const view = VIEWS[piece];
    if (at % 2 === 0) {
      return [piece];
    }
    return view
      ? [el("a", { href: address(view) }, piece)]
      : piece.split(/(\d+)/).map((part, place) => (place % 2 === 0 ? part : frameLink(part)));
  });
}

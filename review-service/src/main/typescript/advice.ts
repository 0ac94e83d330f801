/**
 * Shoal's messages as the page shows them. They are stored with a result and also printed at terminals, so here a
 * command or a key gives way to the view that does its work, and a frame's number leads to that frame.
 */
import { el } from "./dom.js";
import type { Job } from "./model.js";

const COMMANDS: [RegExp, string][] = [
  [/with `?shoal preview`?( or in Set-up on the page)?/g, "in Set-up"],
  [/with `?shoal review`?/g, "in Validation"],
  [/with --animals N or as number_of_animals/g, "in Set-up"],
  [
    /Give the number in Set-up, or set track_wo_identities = true/g,
    "Give the number in Set-up, or tick Track without identities there",
  ],
  [/mark (it|them) in Set-up or with animal_points/g, "mark $1 in Set-up"],
  [/(leave it out) with roi_list/g, "$1 with a region in Set-up"],
  [/with tracking_intervals/g, "with an interval in Set-up"],
  [
    /give number_of_animals and leave out track_wo_identities/g,
    "give the number of animals and untick Track without identities in Set-up",
  ],
  [/\bnumber_of_animals is/g, "The number of animals is"],
  [/Draw the wall on the page, or set wall/g, "Draw the wall under Zones"],
  [/with shoal measure before/g, "in Measures before"],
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

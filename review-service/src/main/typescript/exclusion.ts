/** Asks which animals are to be left out, for how long, and why. */
import { choice, confirmed, el, field, row, wholeNumber } from "./dom.js";
import { clamp } from "./figures.js";
import type { Exclusion, Item, Result } from "./model.js";

/** Resolves to nothing if the person cancels. `settles` says that the exclusion is the answer to the item. */
export async function askExclusion(
  result: Result,
  labels: string[],
  chosen: { identity?: number; frame: number },
  item?: Item,
): Promise<{ exclusion: Exclusion; settles: boolean } | undefined> {
  const arenas = result.arenas.length > 1 ? result.arenas.filter((arena) => arena.identities.length > 0) : [];
  const who = choice(
    [
      ...labels.map((label, at): [string, string] => [`identity ${at + 1}`, `Animal ${label}`]),
      ...arenas.map((arena, at): [string, string] => [`arena ${at}`, `Arena ${arena.name}`]),
      ["all", "All animals of the video"],
    ],
    () => {},
  );
  const identity = chosen.identity ?? item?.identities[0];
  const arena = arenas.findIndex(({ name }) => name === item?.arena);
  who.value = identity ? `identity ${identity}` : arena < 0 ? "all" : `arena ${arena}`;
  who.ariaLabel = "Whom to exclude";
  const first = wholeNumber("First frame to exclude", () => {});
  const last = wholeNumber("Last frame to exclude", () => {});
  first.value = String(item?.frame ?? chosen.frame);
  last.value = String((item?.end_frame ?? result.frames) - 1);
  const frames = row("from", first, "to", last);
  const when = choice(
    [
      ["always", "In the whole video"],
      ["stretch", "In these frames"],
    ],
    (value) => {
      frames.hidden = value === "always";
    },
  );
  when.ariaLabel = "When to exclude";
  frames.hidden = true;
  const reason = el("input", { type: "text", maxLength: 300, ariaLabel: "Reason", placeholder: "For the report" });
  const settles = el("input", { type: "checkbox", checked: item !== undefined });
  const form = el(
    "div",
    { className: "form" },
    el("p", {}, "What you exclude has no positions and no measures. The tracker's own result stays as it is."),
    field("Who", who),
    field("When", when),
    frames,
    field("Why", reason),
    item && el("label", {}, settles, `This settles ${item.kind} ${item.number}`),
  );
  if (!(await confirmed(form, "Exclude", "Cancel"))) {
    return undefined;
  }
  const [kind, number] = who.value.split(" ");
  const ends = [first, last].map((input) => clamp(Math.round(Number(input.value)), 0, result.frames - 1));
  return {
    exclusion: {
      type: "exclude",
      identity: kind === "identity" ? Number(number) : undefined,
      arena: kind === "arena" ? arenas[Number(number)]?.name : undefined,
      ...(when.value === "stretch" && { frame: Math.min(...ends), last_frame: Math.max(...ends) }),
      reason: reason.value.trim() || undefined,
    },
    settles: settles.checked,
  };
}

/** Numbers as people read them. */

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function count(value: number, thing: string, things = `${thing}s`): string {
  return `${value.toLocaleString("en")} ${value === 1 ? thing : things}`;
}

/** Never 100 % for a share that falls short of it, nor 0 % for one above. */
export function percent(share: number | undefined): string {
  if (share === undefined) {
    return "–";
  }
  return `${(share > 0 && share < 1 ? clamp(100 * share, 0.01, 99.99) : 100 * share).toFixed(2)} %`;
}

/** Minutes and seconds, with hours where there are any. */
export function duration(seconds: number): string {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const padded = (part = 0) => String(part).padStart(2, "0");
  return hours ? `${hours}:${padded(minutes)}:${padded(rest)}` : `${minutes}:${padded(rest)}`;
}

/** The same, to hundredths of a second. */
export function clock(seconds: number): string {
  const hundredths = Math.round(100 * seconds);
  return `${duration(hundredths / 100)}.${String(hundredths % 100).padStart(2, "0")}`;
}

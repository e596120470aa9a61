// Ids of jobs, cut to the room that a terminal has for them.
import { printable } from "@evenkeel/core/internal";
import { formatNumber } from "../number-format.js";
import { shorten, textWidth } from "../text-width.js";

export function shownId(id: string | number, width: number): string {
  const text = String(id);
  const unclear = text === "" || text !== text.trim() || text.includes(", ");
  return shorten(printable(unclear ? JSON.stringify(text) : text), width);
}

/** Every id, on as many lines as it takes. */
export function allIds(ids: readonly (string | number)[], width: number): string[] {
  const lines: string[] = [];
  for (const [i, id] of ids.entries()) {
    const item = shownId(id, Math.max(width - 1, 200)) + (i < ids.length - 1 ? "," : "");
    const last = lines.length - 1;
    if (last >= 0 && textWidth(`${lines[last]} ${item}`) <= width) lines[last] += ` ${item}`;
    else lines.push(item);
  }
  return lines;
}

/** As many ids as fit on one line, and the number of the others. */
export function firstIds(
  count: number,
  idAt: (i: number) => string | number,
  width: number,
): string {
  const more = (shown: number): string => (shown < count ? ` +${formatNumber(count - shown)}` : "");
  let line = count > 0 ? shownId(idAt(0), Math.max(width - more(1).length, 8)) : "";
  let shown = 1;
  for (; shown < count; shown++) {
    const longer = `${line}, ${shownId(idAt(shown), width)}`;
    if (textWidth(longer + more(shown + 1)) > width) break;
    line = longer;
  }
  return line + more(shown);
}

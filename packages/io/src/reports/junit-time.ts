// The `time` attributes of JUnit XML. Java tools format them for people: "2,120.532", or "0,532".
import { quote } from "@evenkeel/core/internal";
import type { Context } from "../context.js";

const WITH_POINT = /^(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)$/i;
const WITH_COMMA = /^(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d+)?$/;

/** What runners write when they have no time, or when a clock was faked or set back. */
const NO_TIME = /^(?:|NaN|undefined|null|-[\d.,]+(?:e[+-]?\d+)?)$/i;

export interface Stamp {
  readonly time: string | undefined;
  readonly line: number;
}

function withoutSpaces(time: string | undefined): string {
  return time?.replace(/\s/g, "") ?? "";
}

/** Reads the times of one report, which as a whole shows its decimal mark. Unknown is 0. */
export function timeReader(stamps: readonly Stamp[], context: Context): (stamp: Stamp) => number {
  const onlyComma = (text: string): boolean => WITH_COMMA.test(text) && !WITH_POINT.test(text);
  const shown = stamps.some(({ time }) => onlyComma(withoutSpaces(time))) ? "comma" : "point";
  const comma = (context.options.decimal ?? shown) === "comma";
  return ({ time, line }) => {
    const text = withoutSpaces(time);
    if (NO_TIME.test(text)) return 0;
    let seconds = NaN;
    // Tools that group digits for the suite may still print the plain number for a case.
    if (comma && text.includes(",") && WITH_COMMA.test(text)) {
      seconds = Number(text.replaceAll(".", "").replace(",", "."));
    } else if (WITH_POINT.test(text)) {
      seconds = Number(text.replaceAll(",", ""));
    }
    if (Number.isFinite(seconds)) return seconds;
    const message = `the time ${quote(time)} is not a number of seconds; write the report again`;
    throw context.error("INVALID_SIZE", line, message);
  };
}

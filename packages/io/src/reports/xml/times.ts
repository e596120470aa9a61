// The `time` attributes of XML reports. Java and .NET tools format them for people: "2,120.532", or "0,532".
import { quote } from "@evenkeel/core/internal";
import type { Context } from "../../context.js";

const WITH_POINT = /^(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)$/i;
const WITH_COMMA = /^(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d+)?$/;

/** What runners write when they have no time, or when a clock was faked or set back. */
const NO_TIME = /^(?:|NaN|undefined|null|-[\d.,]+(?:e[+-]?\d+)?)$/i;

/** Reads one attribute. Unknown is 0. */
export type TimeReader = (time: string | undefined, line: number) => number;

function parse(text: string, comma: boolean): number {
  if (NO_TIME.test(text)) return 0;
  // Tools that group digits for the suite may still print the plain number for a case.
  if (comma && text.includes(",") && WITH_COMMA.test(text)) {
    return Number(text.replaceAll(".", "").replace(",", "."));
  }
  return WITH_POINT.test(text) ? Number(text.replaceAll(",", "")) : NaN;
}

/**
 * A report as a whole shows its decimal mark. It is read with a point, and once more if any time
 * makes sense only with a comma, so that no time has to be kept as text.
 */
export function withTimes<Result>(context: Context, read: (times: TimeReader) => Result): Result {
  const { decimal } = context.options;
  let comma = decimal === "comma";
  let again = false;
  const secondsOf: TimeReader = (time, line) => {
    const text = time?.replace(/\s/g, "") ?? "";
    const seconds = parse(text, comma);
    if (Number.isFinite(seconds)) return seconds;
    if (!comma && decimal === undefined && WITH_COMMA.test(text)) {
      again = true;
      return 0;
    }
    const message = `the time ${quote(time)} is not a number of seconds; write the report again`;
    throw context.error("INVALID_SIZE", line, message);
  };
  const result = read(secondsOf);
  comma = true;
  return again ? read(secondsOf) : result;
}

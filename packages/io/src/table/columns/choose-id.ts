// The column of ids: by header, else the first that reads like names.
import { isQuantity } from "../../cells/quantity.js";
import { allDifferent, type Column, countsRows } from "./column.js";

const DATE =
  /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?([-/.])(?:\d\d?|\p{L}{3})\1\d{2,4})(?:$|[ T,]+\d\d?:\d\d)/u;

function holdsDates({ sample }: Column): boolean {
  return sample.every((cell) => DATE.test(String(cell)));
}

/** `size` is the column of sizes, if there is one. */
export function chooseId(
  free: readonly Column[],
  used: readonly Column[],
  size?: Column,
): Column | undefined {
  const titled = ["id", "name"].flatMap((role) => free.filter((column) => column.role === role));
  // Repeats under "id" are a fault. Under "file" they may only show that "test" is meant.
  if (titled[0]?.role === "id" && titled[0].sample.length > 0) return titled[0];
  if (titled.length > 0)
    return titled.find((c) => c.sample.length > 0 && allDifferent(c)) ?? titled[0];
  const untitled = free.filter(({ role }) => role !== "size");
  const text = untitled.filter(
    (column) => !column.sample.every(isQuantity) && !countsRows(column, used),
  );
  const first = text.find((column) => !column.numeric) ?? text.at(0);
  if (first !== undefined) {
    const isName = (column: Column): boolean =>
      !column.numeric && !holdsDates(column) && allDifferent(column);
    return (holdsDates(first) && text.find(isName)) || first;
  }
  // Numbers under a title of their own are ids only if they come first, and all differ.
  const numbers = untitled.filter(
    (column) => typeof column.label === "number" || (column === used[0] && allDifferent(column)),
  );
  // What follows a size is more often another figure, such as an offset, than a name.
  const before = numbers.filter(({ index }) => size !== undefined && index < size.index);
  const likely = before.length > 0 ? before : numbers;
  return likely.find((column) => !countsRows(column, used)) ?? likely[0];
}

import { MAX_JOBS } from "@evenkeel/core/internal";

export interface Limits {
  /** Bytes in a file, and in the parts of a workbook once they are unpacked. */
  readonly fileBytes: number;
  /** Rows of a table, or items of a JSON list. */
  readonly rows: number;
  readonly columns: number;
  /** Rows times columns, or the values in a JSON file. */
  readonly cells: number;
  /** Levels of JSON or XML. */
  readonly depth: number;
  /** Bytes in one line of a stream of events. */
  readonly lineLength: number;
}

/** Input past one of these is refused with `LIMIT_EXCEEDED`. */
export const limits: Limits = /* @__PURE__ */ Object.freeze({
  fileBytes: 256 * 1024 * 1024,
  rows: MAX_JOBS,
  columns: 16_384,
  cells: 50_000_000,
  depth: 64,
  lineLength: 1024 * 1024,
});

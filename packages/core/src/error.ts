/** What went wrong. Codes are stable; messages may be reworded. */
export type ErrorCode =
  /** An option is missing, of the wrong type, or meaningless. */
  | "INVALID_OPTION"
  /** A size is not a finite number of at least 0. */
  | "INVALID_SIZE"
  /** An id is neither a string nor a finite number. */
  | "INVALID_ID"
  /** Two jobs have the same id. */
  | "DUPLICATE_ID"
  /** No job has this id. */
  | "UNKNOWN_ID"
  /** The sizes add up to more than a double can hold. */
  | "TOTAL_OVERFLOW"
  /** It is proved that no plan keeps the cap and the rules. */
  | "DOES_NOT_FIT"
  /** The search found no plan that keeps the rules, though there may be one. */
  | "NO_PLAN_FOUND"
  /** The moves that a change forces are more than the budget allows. */
  | "BUDGET_TOO_SMALL"
  /** The request is sound, but outside the range of this algorithm. */
  | "NOT_APPLICABLE"
  /** The input is past a stated limit. */
  | "LIMIT_EXCEEDED"
  /** A file, plan or saved state is damaged, or is not what was asked for. */
  | "INVALID_INPUT"
  /** A file can be read in more than one way. */
  | "AMBIGUOUS_INPUT"
  /** A file was written in a format version that this release does not know. */
  | "NEWER_VERSION"
  /** A scheduler under test broke the cap, its budget or the interface. */
  | "RULE_BROKEN";

/** Every refusal. Programs match on `code`; the message tells people what to try. */
export class EvenkeelError extends Error {
  override readonly name: "EvenkeelError" = "EvenkeelError" as const;
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

// What the tests of the readers share.
import { EvenkeelError } from "@evenkeel/core";
import { readJobs } from "../src/index.js";

/** The jobs as one line, such as "a=3 | b=2", so that a table of cases stays readable. */
export function jobsIn(input, options?) {
  return readJobs(input, options)
    .jobs.map(({ id, size }) => `${id}=${size}`)
    .join(" | ");
}

export function warningsIn(input, options?) {
  return readJobs(input, options).warnings.join("\n");
}

/** The code and message of the error, such as "INVALID_SIZE input, line 2: …". */
export function failureOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof EvenkeelError) return `${error.code} ${error.message}`;
    throw error;
  }
  return "no error";
}

export function refusalOf(input, options?) {
  return failureOf(() => readJobs(input, options));
}

import type { Departure } from "@evenkeel/core";
import { type JobEvent, jsonString } from "@evenkeel/io/internal";
import type { Session } from "./session.js";

/** A removed job has no machine. */
export type Answer = Departure & { readonly machine?: number };

export function apply({ scheduler }: Session, event: JobEvent): Answer {
  if ("remove" in event) return scheduler.remove(event.remove);
  return scheduler.machineOf(event.id) === undefined
    ? scheduler.add(event.id, event.size, event.class)
    : scheduler.resize(event.id, event.size);
}

/** One line of JSON, put together by hand because there may be millions. */
export function answerLine(session: Session, event: JobEvent, answer: Answer): string {
  const { makespan, lowerBound } = session.scheduler;
  const name = (machine?: number): string =>
    machine === undefined ? "null" : jsonString(session.machineNames[machine]);
  const moves = answer.moves.map(
    ({ id, from, to }) => `{"id":${jsonString(String(id))},"from":${name(from)},"to":${name(to)}}`,
  );
  const id = jsonString("remove" in event ? event.remove : event.id);
  const figures = `"makespan":${makespan},"lowerBound":${lowerBound}`;
  return `{"id":${id},"machine":${name(answer.machine)},"moves":[${moves.join(",")}],${figures}}\n`;
}

// Events that a killed run had written, and may or may not have answered.
//
// A sender that missed their answers sends them again. They then get the answers that they had, and
// are not applied twice. Input is taken for such a repeat only where that cannot change which jobs
// and machines there are: if it runs to the end of these events, or no two of them share a subject.
import type { StreamEvent } from "@evenkeel/io/internal";
import { subjectOf } from "../answer.js";
import { fieldsOf } from "./record.js";

export class Repeats {
  /** The events in doubt with their answers, in order. Those before `next` are settled. */
  private doubtful: (readonly [StreamEvent, string])[] = [];
  private next = 0;

  get pending(): boolean {
    return this.next < this.doubtful.length;
  }

  add(event: StreamEvent, answer: string): void {
    this.doubtful.push([event, answer]);
  }

  clear(): void {
    this.doubtful = [];
  }

  /** Finds where the first events of the input join those in doubt, if they do. */
  preview(events: readonly StreamEvent[]): void {
    const known = this.doubtful.map(([event]) => fieldsOf(event));
    const sent = events.slice(0, known.length).map(fieldsOf);
    const distinct = (from: number): boolean => {
      const subjects = this.doubtful.slice(from).map(([event]) => subjectOf(event));
      return new Set(subjects).size === subjects.length;
    };
    const joinsAt = (from: number): boolean =>
      sent.every((fields, i) => from + i >= known.length || fields === known[from + i]) &&
      (from + sent.length >= known.length || distinct(from));
    while (this.pending && !joinsAt(this.next)) this.next++;
  }

  /** The answer that this event had, if it is a repeat. Any other event ends the doubt. */
  answerTo(event: StreamEvent): string | undefined {
    if (!this.pending) return undefined;
    const [expected, answer] = this.doubtful[this.next++];
    if (fieldsOf(expected) === fieldsOf(event)) return answer;
    this.clear();
    return undefined;
  }
}

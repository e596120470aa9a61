// The input of a stream as batches of events: JSON lines as they arrive, any other file once read.
import type { Readable } from "node:stream";
import type { Scheduler } from "@evenkeel/core";
import { type JobFile, readJobs, readPlan, type Source } from "@evenkeel/io";
import {
  createLineDecoder,
  type StreamEvent,
  parseEvent,
  startsWithEvent,
} from "@evenkeel/io/internal";
import type { ReadFlags } from "../flags.js";
import { chunksOf, gather, nameOf, readOptions } from "../input.js";
import { warn } from "../terminal.js";
import { planWithRules } from "./session.js";

/** Is shown the first events of the input before any of them is taken, if it is `pending`. */
interface Previewer {
  readonly pending: boolean;
  preview(events: readonly StreamEvent[]): void;
}

export class Events {
  sources: readonly Source[] = [];
  /** Stays 0 if the input is not JSON lines. */
  private line = 0;
  private job = 0;
  private previewed = false;

  constructor(
    private readonly input: Readable,
    private readonly path: string,
    private readonly flags: ReadFlags,
    private readonly scheduler: Scheduler,
  ) {}

  /** Where the latest event stands, for a message. */
  get place(): string {
    const job = `job ${this.job} of ${this.sources[0]?.jobCount}`;
    return `${nameOf(this.path)}, ${this.line > 0 ? `line ${this.line}` : job}`;
  }

  /** A batch is what can be answered without waiting for more input. It is parsed as it is used. */
  async *batches(previewer?: Previewer): AsyncGenerator<Iterable<StreamEvent>> {
    for await (const batch of this.read()) {
      yield previewer?.pending && !this.previewed ? this.preview(batch, previewer) : batch;
    }
  }

  /** The same events, with their places, and then the same fault. */
  private *preview(batch: Iterable<StreamEvent>, previewer: Previewer): Generator<StreamEvent> {
    const held: [StreamEvent, number, number][] = [];
    try {
      for (const event of batch) held.push([event, this.line, this.job]);
    } finally {
      const { line } = this;
      this.previewed = held.length > 0;
      if (this.previewed) previewer.preview(held.map(([event]) => event));
      for (const entry of held) {
        [, this.line, this.job] = entry;
        yield entry[0];
      }
      this.line = line;
    }
  }

  private async *read(): AsyncGenerator<Iterable<StreamEvent>> {
    const options = readOptions(this.path, this.flags);
    const chunks = chunksOf(this.input, this.path);
    let head: Uint8Array = new Uint8Array();
    let live: boolean | undefined;
    while (live === undefined) {
      const { done = false, value } = await chunks.next();
      if (!done) head = Buffer.concat([head, value as Uint8Array]);
      live = startsWithEvent(head, done, options);
    }
    if (!live) {
      const bytes = await gather(chunks, this.path, head);
      const file = readJobs(bytes, options);
      const isPlan = file.sources[0].format.includes("plan");
      if (isPlan && readPlan(bytes, options).plan.rules) throw planWithRules(this.path);
      yield this.jobsOf(file);
      return;
    }
    const decoder = createLineDecoder(options);
    yield this.parse(decoder.push(head));
    for await (const chunk of chunks) yield this.parse(decoder.push(chunk));
    yield this.parse(decoder.end());
  }

  private *parse(lines: Iterable<string>): Generator<StreamEvent> {
    const options = readOptions(this.path, this.flags);
    for (const text of lines) {
      const event = parseEvent(text, ++this.line, options);
      if (event !== null) yield event;
    }
  }

  /** Jobs without ids are numbered on from those of a resumed state, and so resize none of them. */
  private *jobsOf({ jobs, sources, warnings }: JobFile): Generator<StreamEvent> {
    warn(...warnings);
    this.sources = sources;
    const known = sources[0].numbered ? this.scheduler.plan().ids : [];
    const numbers = known.filter((id) => /^\d{1,15}$/.test(String(id)));
    const last = numbers.reduce((highest: number, id) => Math.max(highest, Number(id)), 0);
    for (const job of jobs) {
      this.job++;
      yield last > 0 ? { ...job, id: String(last + this.job) } : job;
    }
  }
}

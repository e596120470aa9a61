// The input of a stream as batches of events: JSON lines as they arrive, any other file once read.
import type { Readable } from "node:stream";
import type { Scheduler } from "@evenkeel/core";
import { type JobFile, readJobs, type Source } from "@evenkeel/io";
import {
  createLineDecoder,
  type JobEvent,
  parseEvent,
  startsWithEvent,
} from "@evenkeel/io/internal";
import type { ReadFlags } from "../flags.js";
import { chunksOf, gather, nameOf, readOptions } from "../input.js";
import { warn } from "../terminal.js";

export class Events {
  sources: readonly Source[] = [];
  /** Stays 0 if the input is not JSON lines. */
  private line = 0;
  private job = 0;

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
  async *batches(): AsyncGenerator<Iterable<JobEvent>> {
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
      yield this.jobsOf(readJobs(await gather(chunks, this.path, head), options));
      return;
    }
    const decoder = createLineDecoder(options);
    yield this.parse(decoder.push(head));
    for await (const chunk of chunks) yield this.parse(decoder.push(chunk));
    yield this.parse(decoder.end());
  }

  private *parse(lines: Iterable<string>): Generator<JobEvent> {
    const options = readOptions(this.path, this.flags);
    for (const text of lines) {
      const event = parseEvent(text, ++this.line, options);
      if (event !== null) yield event;
    }
  }

  /** Jobs without ids are numbered on from those of a resumed state, and so resize none of them. */
  private *jobsOf({ jobs, sources, warnings }: JobFile): Generator<JobEvent> {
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

// The input of a stream as batches of events: JSON lines as they arrive, any other file once read.
import type { Readable } from "node:stream";
import type { Scheduler } from "@evenkeel/core";
import { createLineDecoder, parseEvent, readJobs, startsWithEvent } from "@evenkeel/io";
import type { JobEvent, JobFile, Source } from "@evenkeel/io";
import type { ReadFlags } from "../flags.js";
import { chunksOf, gather, nameOf, readOptions } from "../input.js";
import { warn } from "../terminal.js";

export class Events {
  sources: readonly Source[] = [];
  /** Stays 0 if the input is not JSON lines. */
  private line = 0;

  constructor(
    private readonly input: Readable,
    private readonly path: string,
    private readonly flags: ReadFlags,
    private readonly scheduler: Scheduler,
  ) {}

  /** Where the latest event stands, for a message. */
  get place(): string {
    return nameOf(this.path) + (this.line > 0 ? `, line ${this.line}` : "");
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
  private jobsOf({ jobs, sources, warnings }: JobFile): readonly JobEvent[] {
    warn(...warnings);
    this.sources = sources;
    if (!sources.some((source) => source.numbered) || this.scheduler.jobCount === 0) return jobs;
    const numbers = this.scheduler.plan().ids.filter((id) => /^\d{1,15}$/.test(String(id)));
    const last = numbers.reduce((highest: number, id) => Math.max(highest, Number(id)), 0);
    return jobs.map((job, position) => ({ ...job, id: String(last + position + 1) }));
  }
}

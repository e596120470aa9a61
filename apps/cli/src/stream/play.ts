// Puts events through a scheduler and answers them. With a store, each is written before its answer.
import { constants } from "node:os";
import { setImmediate } from "node:timers/promises";
import { EvenkeelError } from "@evenkeel/core";
import type { StreamEvent } from "@evenkeel/io/internal";
import { print } from "../terminal.js";
import { type Answer, answerLine, apply } from "./answer.js";
import type { Events } from "./events.js";
import type { Session } from "./session.js";
import type { Store } from "./state/store.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Answers go out, and signals come in, at least this often. The clock decides no answer. */
const PAUSE_EVERY_MS = 25;
const LONGEST_PENDING = 1 << 16;

export class Play {
  moves = 0;
  private pending = "";
  private due = 0;
  private stopped = false;

  constructor(
    private readonly session: Session,
    private readonly store: Store | undefined,
    private readonly events: Events,
    private readonly answering: boolean,
  ) {}

  /** Resolves to false if a signal ended the stream, and has then set the exit status. */
  async run(): Promise<boolean> {
    if (this.store === undefined) return this.drain().then(() => true);
    let stop: (signal: NodeJS.Signals) => void = () => undefined;
    const signalled = new Promise<void>((resolve) => {
      stop = (signal) => {
        this.stopped = true;
        process.exitCode = 128 + constants.signals[signal];
        resolve();
      };
    });
    for (const signal of SIGNALS) process.on(signal, stop);
    try {
      // The race is for a stream that is waiting on its writer or its reader.
      await Promise.race([this.drain(), signalled]);
    } finally {
      this.store.close();
      for (const signal of SIGNALS) process.off(signal, stop);
    }
    return !this.stopped;
  }

  /** A signal is seen only at an `await`, where each event so far has had its answer sent. */
  private async drain(): Promise<void> {
    const { store } = this;
    for await (const batch of this.events.batches(store?.repeats)) {
      if (this.stopped) return;
      store?.busy();
      try {
        for (const event of batch) {
          this.take(event);
          if (this.pending.length < LONGEST_PENDING && performance.now() < this.due) continue;
          await this.flush();
          await setImmediate();
          if (this.stopped) return;
          this.due = performance.now() + PAUSE_EVERY_MS;
        }
      } finally {
        await this.flush();
      }
      store?.idle();
    }
  }

  private take(event: StreamEvent): void {
    const earlier = this.store?.repeats.answerTo(event);
    if (earlier !== undefined) {
      if (this.answering) this.pending += earlier;
      return;
    }
    const answer = this.apply(event);
    this.moves += answer.moves.length;
    if (this.answering) this.pending += answerLine(this.session, event, answer);
  }

  private apply(event: StreamEvent): Answer {
    try {
      return this.store === undefined ? apply(this.session, event) : this.store.apply(event);
    } catch (error) {
      if (!(error instanceof EvenkeelError)) throw error;
      throw new EvenkeelError(error.code, `${this.events.place}: ${error.message}`);
    }
  }

  private async flush(): Promise<void> {
    const text = this.pending;
    this.pending = "";
    this.store?.beforeAnswers();
    if (text !== "") await print(text);
    if (!this.stopped) this.store?.afterAnswers();
  }
}

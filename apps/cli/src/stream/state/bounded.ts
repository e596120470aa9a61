// A session that takes no event which would make its state too large to be read back.
import type { StreamEvent } from "@evenkeel/io/internal";
import { findScheduler } from "../../schedulers.js";
import { type Answer, apply } from "../answer.js";
import type { Session } from "../session.js";
import { Footprint } from "./footprint.js";
import type { Stored } from "./state-file.js";

export class Bounded {
  readonly footprint: Footprint;
  private readonly keepsClasses: boolean;

  constructor(
    name: string,
    readonly session: Session,
    { jobs, memory: { classes } }: Stored,
  ) {
    const footprint = (this.footprint = new Footprint(name));
    this.keepsClasses = findScheduler(session.scheduler.algorithm).capCounts === "classes";
    for (const [id] of jobs) footprint.countJob(String(id));
    for (const machine of session.machineNames) footprint.countName(machine);
    for (const text of (this.keepsClasses ? classes : []) as (string | null)[])
      footprint.countName(text ?? "");
    footprint.check();
  }

  apply(event: StreamEvent): Answer {
    const resize = "id" in event && this.session.scheduler.machineOf(event.id) !== undefined;
    if (resize) return apply(this.session, event);
    this.count(event, 1);
    try {
      this.footprint.check();
      return apply(this.session, event);
    } catch (error) {
      this.count(event, -1);
      throw error;
    }
  }

  /** With -1, undoes the same call with 1. */
  private count(event: StreamEvent, sign: number): void {
    const { footprint } = this;
    if ("id" in event) {
      footprint.countJob(event.id, sign);
      if (this.keepsClasses) footprint.countName(event.class ?? "", sign);
    } else if ("remove" in event) footprint.countJob(event.remove, -sign);
    else if ("addMachine" in event) footprint.countName(event.addMachine, sign);
    else footprint.countName(event.removeMachine, -sign);
  }
}

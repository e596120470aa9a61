// The ranks that each size class of `robust-ordinal` holds, and the moves that keep them in order.
//
// No job has a rank of its own. A class holds a range of ranks, and so owes each machine a number of
// jobs; any of its jobs will do. The one that leaves a machine is the one that came last, so jobs
// that have stood for long tend to stay put, and events keep to memory that is in the cache.
import type { JsonObject } from "@evenkeel/core";
import { damagedState, type Ledger, recallNumbers } from "@evenkeel/core/internal";
import type { Rule } from "@evenkeel/ordinal/internal";

interface SizeClass {
  readonly level: number;
  /** The first of its ranks. */
  start: number;
  /** Its jobs on each machine that has any. */
  readonly stacks: Map<number, number[]>;
}

export class ClassRanks {
  private readonly ledger: Ledger;
  private readonly rule: Rule;
  /** Those that have jobs, largest first. */
  private readonly classes: SizeClass[] = [];
  /** For each job, the level of its class and its place in its stack. */
  private levels: number[] = [];
  private places: number[] = [];

  constructor(ledger: Ledger, rule: Rule) {
    this.ledger = ledger;
    this.rule = rule;
  }

  /** Gives a job that is on the books the rank after its class. */
  insert(job: number, level: number): void {
    const { classes, rule } = this;
    let hole = this.ledger.count - 1;
    let vacant = rule.machineOf(hole);
    let index = classes.length - 1;
    for (; index >= 0 && classes[index].level < level; index--) {
      hole = classes[index].start++;
      vacant = this.handOn(classes[index], rule.machineOf(hole), vacant);
    }
    if (index < 0 || classes[index].level !== level) {
      classes.splice(++index, 0, { level, start: hole, stacks: new Map() });
    }
    this.levels[job] = level;
    this.push(classes[index], job, vacant);
  }

  /** Closes the hole of a job that has left the books from this machine. */
  delete(job: number, machine: number): void {
    const { classes, rule } = this;
    let own = classes.length - 1;
    while (classes[own].level !== this.levels[job]) own--;
    this.take(classes[own], machine, this.places[job]);
    let vacant = machine;
    for (let index = own; index < classes.length; index++) {
      const last = index + 1 < classes.length ? --classes[index + 1].start : this.ledger.count;
      vacant = this.handOn(classes[index], rule.machineOf(last), vacant);
    }
    if (classes[own].stacks.size === 0) classes.splice(own, 1);
  }

  /** Engines may differ in the last digit of a power, so levels are saved, not worked out again. */
  save(): JsonObject {
    const jobs = this.ledger.jobs();
    return {
      levels: jobs.map((job) => this.levels[job]),
      places: jobs.map((job) => this.places[job]),
    };
  }

  recall(memory: JsonObject): void {
    const { classes, rule } = this;
    const { count, homes, machines } = this.ledger;
    const levels = recallNumbers(memory, "levels", count);
    const places = recallNumbers(memory, "places", count);
    this.levels = levels;
    this.places = places.slice();
    const order = [...levels.keys()].sort((a, b) => levels[b] - levels[a] || places[a] - places[b]);
    // For each machine, the jobs that it holds less those that the pattern gives it.
    const surplus = new Int32Array(machines);
    // The sum of their absolute values.
    let uneven = 0;
    order.forEach((job, rank) => {
      if (classes.at(-1)?.level !== levels[job]) {
        classes.push({ level: levels[job], start: rank, stacks: new Map() });
      }
      this.push(classes[classes.length - 1], job, homes[job]);
      uneven += surplus[homes[job]]++ < 0 ? -1 : 1;
      uneven += surplus[rule.machineOf(rank)]-- > 0 ? -1 : 1;
      const closesClass = levels[order[rank + 1]] !== levels[job];
      if (this.places[job] !== places[job] || (closesClass && uneven > 0)) {
        throw damagedState("its size classes do not follow the pattern");
      }
    });
  }

  /** Moves one job of the class, and returns the machine that is now short of one. */
  private handOn(sizeClass: SizeClass, from: number, to: number): number {
    if (from !== to) this.push(sizeClass, this.take(sizeClass, from), to);
    return from;
  }

  private push({ stacks }: SizeClass, job: number, machine: number): void {
    const stack = stacks.get(machine);
    this.places[job] = stack?.length ?? 0;
    if (stack === undefined) stacks.set(machine, [job]);
    else stack.push(job);
    this.ledger.put(job, machine);
  }

  /** Takes out the job at this place, or else the top one. */
  private take({ stacks }: SizeClass, machine: number, place?: number): number {
    const stack = stacks.get(machine) as number[];
    const top = stack.pop() as number;
    if (stack.length === 0) stacks.delete(machine);
    if (place === undefined || place === stack.length) return top;
    const job = stack[place];
    stack[place] = top;
    this.places[top] = place;
    return job;
  }
}

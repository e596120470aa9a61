// The referee's books. They follow from the answers alone, so no figure of a player is trusted.
//
// An answer is checked in full before anything changes. The cap is judged once the new job and all
// moves have landed, so a job may take the slot of one that leaves in the same answer.
import type { Arrival, Move } from "@evenkeel/core";
import { ExactSums, largestOf, plural, quote } from "@evenkeel/core/internal";
import { type Offer, type PlayerMove, ruleBroken, SLACK } from "./player.js";

/** What takes up a slot: a class, or a job that has none. */
type Tenant = string | number;

function tenantOf(job: Offer): Tenant {
  return job.jobClass ?? job.id;
}

export class Board {
  readonly machines: number;
  /** `Infinity` when there is none. */
  readonly cap: number;
  readonly migration: number;
  readonly speeds: readonly number[] | undefined;
  readonly jobs: Offer[] = [];
  readonly assignment: number[] = [];
  readonly answers: Arrival[] = [];
  /** Whether any job has changed machines. */
  moved: boolean = false;

  private readonly sums: ExactSums;
  /** For each machine, how many jobs of each tenant it holds. */
  private readonly tenants: Map<Tenant, number>[];

  constructor(machines: number, cap: number | null, migration: number, speeds?: readonly number[]) {
    this.machines = machines;
    this.cap = cap ?? Infinity;
    this.migration = migration;
    this.speeds = speeds;
    this.sums = new ExactSums(machines);
    this.tenants = Array.from({ length: machines }, () => new Map<Tenant, number>());
  }

  get loads(): number[] {
    return this.tenants.map((_, i) => this.sums.get(i) / (this.speeds?.[i] ?? 1));
  }

  get makespan(): number {
    return largestOf(this.loads);
  }

  get usedSlots(): number[] {
    return this.tenants.map((held) => held.size);
  }

  /** The machines that can take the job with no move. */
  allowed(job: Offer): number[] {
    const tenant = tenantOf(job);
    return this.tenants.flatMap((held, i) => (held.size < this.cap || held.has(tenant) ? [i] : []));
  }

  /** The size that may move when this job arrives. */
  budget({ size }: Offer): number {
    return size === 0 ? 0 : this.migration * size;
  }

  /** Enters an answer, or throws `RULE_BROKEN` and changes nothing. */
  place(job: Offer, machine: number, claimed: readonly PlayerMove[] = []): void {
    this.checkMachine(job.id, machine);
    const moves = this.checkMoves(job, claimed);
    this.checkCap(job, machine, moves);
    for (const { id, from, to } of moves) {
      this.charge(this.jobs[id as number], from, -1);
      this.charge(this.jobs[id as number], to, 1);
      this.assignment[id as number] = to;
      this.moved = true;
    }
    this.charge(job, machine, 1);
    this.jobs.push(job);
    this.assignment.push(machine);
    this.answers.push({ machine, moves });
  }

  private checkMachine(id: number, machine: number): void {
    if (Number.isInteger(machine) && machine >= 0 && machine < this.machines) return;
    throw ruleBroken(
      `job ${id} is sent to machine ${quote(machine)}; use a number from 0 to ${this.machines - 1}`,
    );
  }

  private checkMoves(job: Offer, claimed: readonly PlayerMove[]): Move[] {
    if (!Array.isArray(claimed)) {
      throw ruleBroken(`the moves for job ${job.id} are ${quote(claimed)}; use a list`);
    }
    const moves = new Map<number, Move>();
    let size = 0;
    for (const move of claimed as readonly PlayerMove[]) {
      const id = move?.id;
      if (typeof id !== "number" || this.jobs[id] === undefined) {
        throw ruleBroken(`job ${quote(id)} cannot move; only jobs placed before job ${job.id} can`);
      }
      const from = this.assignment[id];
      this.checkMachine(id, move.to);
      if (moves.has(id)) throw ruleBroken(`job ${id} moves twice; give only its net move`);
      if (move.from !== undefined && move.from !== from) {
        throw ruleBroken(`job ${id} is on machine ${from}, not on machine ${quote(move.from)}`);
      }
      if (move.to === from) throw ruleBroken(`job ${id} moves to where it is; leave that move out`);
      moves.set(id, { id, from, to: move.to });
      size += this.jobs[id].size;
    }
    // Jobs of size 0 weigh nothing against a budget, but with no migration at all they stay too.
    if (size <= this.budget(job) * SLACK && (this.migration > 0 || moves.size === 0)) {
      return [...moves.values()];
    }
    throw ruleBroken(
      `the moves for job ${job.id} of size ${job.size} add up to ${size}, but migration ` +
        `${this.migration} allows ${this.migration > 0 ? this.budget(job) : "none"}; ` +
        "move less, or play with a higher migration",
    );
  }

  private checkCap(job: Offer, machine: number, moves: readonly Move[]): void {
    const changes = new Map<number, Map<Tenant, number>>();
    const change = (changed: Offer, at: number, by: number): void => {
      const here = changes.get(at) ?? new Map<Tenant, number>();
      changes.set(at, here.set(tenantOf(changed), (here.get(tenantOf(changed)) ?? 0) + by));
    };
    change(job, machine, 1);
    for (const { id, from, to } of moves) {
      change(this.jobs[id as number], from, -1);
      change(this.jobs[id as number], to, 1);
    }
    for (const [at, here] of changes) {
      let used = this.tenants[at].size;
      for (const [tenant, by] of here) {
        const before = this.tenants[at].get(tenant) ?? 0;
        used += Math.sign(before + by) - Math.sign(before);
      }
      if (used <= this.cap) continue;
      const held = job.jobClass === undefined ? plural(used, "job") : `${used} classes`;
      throw ruleBroken(
        `the answer to job ${job.id} puts ${held} on machine ${at}, but the cap is ${this.cap}; ` +
          "use a machine with a free slot",
      );
    }
  }

  private charge(job: Offer, machine: number, sign: 1 | -1): void {
    const held = this.tenants[machine];
    const count = (held.get(tenantOf(job)) ?? 0) + sign;
    if (count === 0) held.delete(tenantOf(job));
    else held.set(tenantOf(job), count);
    this.sums.add(machine, sign * job.size);
  }
}

// Brings every load down to a target, one move or swap at a time.
//
// The excess of a machine is its load above the target. The heaviest machine takes the step that
// removes the most excess for its price. A job that is new or has moved already is loose: it moves
// again for nothing, and refunds its price if it goes back. When no step removes any excess, the
// machine hands all of its own to another, which may find a way out: a chain.
import { Tournament } from "@evenkeel/core/internal";
import { type Change, type Cost, NEW } from "./forced-moves.js";
import { SortedJobs } from "./sorted-jobs.js";
import { RunningLoads } from "../problem/running-loads.js";

/** The lightest machines are the partners, until none of them helps. */
const PARTNERS = 12;
/** Of a longer list, this many jobs are tried for a swap, spread over its sizes. */
const TRIED = 32;
/** A job that arrives at a loose list this long stays for good, as filing it would be slow. */
const LONGEST_LOOSE = 256;
/** What a free step counts as, against 1 for a move, so that tiny free steps do not go on. */
const LEAST_PRICE = 0.1;
/** For this many steps, the job that a chain handed on may not move. */
const REST = 8;

export interface Attempt {
  readonly target: number;
  /** No step may take the cost past this. */
  readonly budget: Cost;
  /** The price of moving a job is `1 - sizeShare`, plus `sizeShare` for each `sizeUnit` of size. */
  readonly sizeShare: number;
  readonly sizeUnit: number;
  /** How many chains it may start. */
  readonly chains: number;
  readonly work: number;
  /** A factor for each score, to make attempts differ. */
  readonly noise: () => number;
}

/** The job at `giveAt` goes to `taker`, and the one at `takeAt` comes back if there is a list. */
interface Step {
  readonly taker: number;
  readonly give: SortedJobs;
  readonly giveAt: number;
  readonly take: SortedJobs | null;
  readonly takeAt: number;
}

export class Lowering {
  work: number = 0;
  private readonly change: Change;
  private readonly attempt: Attempt;
  private readonly running: RunningLoads;
  /** Two for each machine: the jobs that have stood there all along, then the loose ones. */
  private readonly lists: SortedJobs[];
  private readonly heavy: Tournament;
  private readonly light: Tournament;
  private readonly lightWithRoom: Tournament;
  private readonly restsUntil = new Map<number, number>();
  private readonly spent: { moves: number; size: number };
  private steps = 0;

  // The state of the search for one step.
  private giver = 0;
  private chaining = false;
  private score = 0;
  private step: Step | null = null;

  constructor(change: Change, attempt: Attempt) {
    const { problem, origins, start, forced } = change;
    const { machines } = problem;
    this.change = change;
    this.attempt = attempt;
    this.running = new RunningLoads(problem, start.slice());
    this.spent = { ...forced };
    this.lists = Array.from({ length: 2 * machines }, () => new SortedJobs());
    for (let job = 0; job < start.length; job++) {
      this.lists[2 * start[job] + +(origins[job] !== start[job])].jobs.push(job);
    }
    const { loads } = this.running;
    this.heavy = new Tournament(machines, (machine) => -loads[machine]);
    this.light = new Tournament(machines, (machine) => loads[machine]);
    this.lightWithRoom = new Tournament(machines, (machine) => this.loadIfRoom(machine));
  }

  /** The plan at the target, as far as plain sums can tell, or null if it was not reached. */
  run(): Int32Array | null {
    const { loads, homes } = this.running;
    const leaders = new Int32Array(PARTNERS);
    let { chains } = this.attempt;
    while (loads[(this.giver = this.heavy.winner)] > this.attempt.target) {
      if (this.work > this.attempt.work) return null;
      const partners = Array.from(leaders.subarray(0, this.light.leaders(leaders)));
      const roomy = this.lightWithRoom.winner;
      if (roomy >= 0 && !partners.includes(roomy)) partners.push(roomy);
      const step =
        this.choose(partners, false) ??
        (loads.length > PARTNERS ? this.choose(Array.from(loads.keys()), false) : null) ??
        (chains-- > 0 ? this.choose(Array.from(loads.keys()), true) : null);
      if (step === null) return null;
      this.make(step);
    }
    return homes;
  }

  private choose(partners: number[], chaining: boolean): Step | null {
    const { lists, giver } = this;
    const { counts } = this.running;
    const { fewest, most } = this.change.problem;
    this.chaining = chaining;
    this.score = 0;
    this.step = null;
    this.work += 20 * partners.length;
    // Moves go first: they are cheap to find, and a good one rules out most swaps unseen.
    for (const taker of partners) {
      if (taker === giver || counts[taker] >= most || counts[giver] <= fewest) continue;
      for (let loose = 0; loose < 2; loose++) this.tryMoves(taker, lists[2 * giver + loose]);
    }
    for (const taker of partners) {
      for (let kind = 3; kind >= 0 && taker !== giver; kind--) {
        const [looseGive, looseTake] = [kind & 1, kind >> 1];
        const price = (2 - looseGive - looseTake) * (1 - this.attempt.sizeShare);
        this.trySwaps(taker, lists[2 * giver + looseGive], lists[2 * taker + looseTake], price);
      }
    }
    return this.step;
  }

  /** The load that is best shifted to `taker`. */
  private ideal(taker: number): number {
    const { loads } = this.running;
    const { target, sizeShare } = this.attempt;
    const excess = loads[this.giver] - target;
    const room = target - loads[taker];
    if (this.chaining) return excess;
    // Any shift between the two removes as much excess, and the middle leaves both the most slack.
    return sizeShare > 0 ? Math.min(excess, room) : excess / 2 + room / 2;
  }

  private tryMoves(taker: number, give: SortedJobs): void {
    const at = give.seek(this.change.problem.falling, this.ideal(taker));
    if (at < give.jobs.length) this.weigh(taker, give, at, null, 0);
    if (at > give.start) this.weigh(taker, give, at - 1, null, 0);
  }

  private trySwaps(taker: number, give: SortedJobs, take: SortedJobs, price: number): void {
    if (give.length === 0 || take.length === 0) return;
    const { falling } = this.change.problem;
    const { loads } = this.running;
    const { target } = this.attempt;
    const smallest = falling[take.jobs[take.jobs.length - 1]];
    const widest = falling[give.jobs[give.start]] - smallest;
    const hope = Math.min(widest, loads[this.giver] - target, target - loads[taker]);
    if (!this.chaining && hope / Math.max(price, LEAST_PRICE) <= this.score) return;

    // A job too small to shift the ideal load is beaten by any larger one, so one of them will do.
    const ideal = this.ideal(taker);
    const last = Math.min(give.seek(falling, smallest + ideal), give.jobs.length - 1);
    const stride = Math.ceil((last - give.start + 1) / TRIED);
    for (let giveAt = last; giveAt >= give.start; giveAt -= stride) {
      const at = take.seek(falling, falling[give.jobs[giveAt]] - ideal);
      if (at < take.jobs.length) this.weigh(taker, give, giveAt, take, at);
      if (at > take.start) this.weigh(taker, give, giveAt, take, at - 1);
    }
  }

  /** 1 if this takes the job from where it stood, -1 if it takes it back, else 0. */
  private toll(job: number, to: number): number {
    const origin = this.change.origins[job];
    return origin === NEW ? 0 : +(origin === this.running.homes[job]) - +(origin === to);
  }

  private weigh(
    taker: number,
    give: SortedJobs,
    giveAt: number,
    take: SortedJobs | null,
    takeAt: number,
  ): void {
    const { falling } = this.change.problem;
    const { target, budget, sizeShare, sizeUnit, noise } = this.attempt;
    const { loads } = this.running;
    const job = give.jobs[giveAt];
    const other = take === null ? -1 : take.jobs[takeAt];
    const back = other < 0 ? 0 : falling[other];
    const shift = falling[job] - back;
    const excess = loads[this.giver] - target;
    const spilt = Math.max(0, shift - Math.max(0, target - loads[taker]));
    const gain = Math.min(shift, excess) - spilt;
    this.work += 4;
    // A gain that may be mere rounding could be won again and again.
    if (this.chaining ? shift < excess : gain < excess && gain <= target * 1e-13) return;

    const toll = this.toll(job, taker);
    const tollBack = other < 0 ? 0 : this.toll(other, this.giver);
    const size = toll * falling[job] + tollBack * back;
    const moves = toll + tollBack;
    const price = moves * (1 - sizeShare) + (sizeShare > 0 ? sizeShare * (size / sizeUnit) : 0);
    const merit = this.chaining
      ? excess / (excess + spilt) / (3 + Math.max(price, -2))
      : gain / Math.max(price, LEAST_PRICE);
    const score = merit * noise();
    if (score <= this.score || this.rests(job) || this.rests(other)) return;
    if (this.spent.moves + moves > budget.moves || this.spent.size + size > budget.size) return;
    this.score = score;
    this.step = { taker, give, giveAt, take, takeAt };
  }

  private rests(job: number): boolean {
    return (this.restsUntil.get(job) ?? 0) > this.steps;
  }

  private make({ taker, give, giveAt, take, takeAt }: Step): void {
    const job = give.jobs[giveAt];
    const other = take?.jobs[takeAt];
    give.removeAt(giveAt);
    take?.removeAt(takeAt);
    this.send(job, taker);
    if (other !== undefined) this.send(other, this.giver);
    if (this.chaining) this.restsUntil.set(job, this.steps + REST);
    this.steps++;
    for (const machine of [this.giver, taker]) {
      this.heavy.set(machine, -this.running.loads[machine]);
      this.light.set(machine, this.running.loads[machine]);
      this.lightWithRoom.set(machine, this.loadIfRoom(machine));
    }
  }

  private send(job: number, to: number): void {
    const toll = this.toll(job, to);
    const list = this.lists[2 * to + +(toll >= 0)];
    this.spent.moves += toll;
    this.spent.size += toll * this.change.problem.falling[job];
    this.running.move(job, to);
    if (list.length < LONGEST_LOOSE) list.add(job);
  }

  private loadIfRoom(machine: number): number {
    const { loads, counts } = this.running;
    return counts[machine] < this.change.problem.most ? loads[machine] : Infinity;
  }
}

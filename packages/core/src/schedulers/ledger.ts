// The books of a scheduler: which job is where, the loads, and the net moves of the current event.
//
// Rules know a job by its handle, an index into the arrays below. Handles are used again after a
// departure and change when a state is restored, so no decision may depend on their order: break
// ties by `serials`. The arrays are replaced as they grow; read them anew on each event.
import { doubled } from "../numbers/doubled.js";
import { ExactSums } from "../numbers/exact-sums.js";
import { IdIndex } from "../input/id-index.js";
import { shareRoundedUp } from "../bounds/counting.js";
import { Tournament } from "../numbers/tournament.js";
import type { JobId, Move } from "../types.js";

/** The home of a job that is on no machine. */
export const NOWHERE: number = -1;

const UNTOUCHED = -2;

export class Ledger {
  machines: number;
  /** `Infinity` when there is none. */
  readonly cap: number;
  loads: Float64Array;
  counts: Int32Array;

  readonly ids: JobId[] = [];
  sizes: Float64Array = new Float64Array(16);
  homes: Int32Array = new Int32Array(16);
  /** Rises with the order of arrival. Only the order survives a restore, not the values. */
  serials: Float64Array = new Float64Array(16);
  /** The jobs that the current event has placed or moved. */
  readonly touched: number[] = [];

  private readonly handles = new IdIndex(this.ids);
  private readonly spare: number[] = [];
  private arrivals = 0;
  private fractions = 0;
  private sums: ExactSums;
  private readonly sum = new ExactSums(1);
  private largestSoFar = 0;

  /** Where each job stood when the event began, for those that it has touched. */
  private origins: Int32Array = new Int32Array(16);

  // Each order is built when it is first asked for, so a rule pays only for what it uses.
  private byLight?: Tournament;
  private byHeavy?: Tournament;
  private byRoom?: Tournament;
  private bySize?: Tournament;

  constructor(machines: number, cap: number | null) {
    this.machines = machines;
    this.cap = cap ?? Infinity;
    this.loads = new Float64Array(machines);
    this.counts = new Int32Array(machines);
    this.sums = new ExactSums(machines);
  }

  /** The number of jobs. Like the next three, it includes a job that is being placed. */
  get count(): number {
    return this.handles.size;
  }

  get total(): number {
    return this.sum.get(0);
  }

  get largest(): number {
    if (this.largestSoFar >= 0) return this.largestSoFar;
    if (this.bySize === undefined) {
      this.bySize = new Tournament(this.sizes.length, () => Infinity);
      for (const job of this.jobs()) this.bySize.set(job, -this.sizes[job]);
    }
    return this.count === 0 ? 0 : this.sizes[this.bySize.winner];
  }

  /** The larger of the average load and the largest job. */
  get lowerBound(): number {
    const { total, machines } = this;
    const whole = this.fractions === 0 && total <= Number.MAX_SAFE_INTEGER;
    const average = whole ? shareRoundedUp(total, machines, 1) : this.sum.share(0, machines);
    return Math.max(average, this.largest);
  }

  /** The machines by rising load. */
  get light(): Tournament {
    return (this.byLight ??= new Tournament(this.machines, (i) => this.loads[i]));
  }

  /** The machines by falling load. */
  get heavy(): Tournament {
    return (this.byHeavy ??= new Tournament(this.machines, (i) => -this.loads[i]));
  }

  /** The machines that have a free slot, by rising load. */
  get lightWithRoom(): Tournament {
    if (this.cap === Infinity) return this.light;
    return (this.byRoom ??= new Tournament(this.machines, (i) => this.loadIfRoom(i)));
  }

  hasRoom(machine: number): boolean {
    return this.counts[machine] < this.cap;
  }

  handleOf(id: JobId): number | undefined {
    const job = this.handles.find(id);
    return job < 0 ? undefined : job;
  }

  /** The handles of all jobs, in order of arrival. */
  jobs(): number[] {
    const { serials, spare } = this;
    const gone = new Set(spare);
    const jobs = this.ids.map((_, job) => job).filter((job) => !gone.has(job));
    return jobs.sort((a, b) => serials[a] - serials[b]);
  }

  /** Where the job stood when the current event began: `NOWHERE` for the one that arrives. */
  originOf(job: number): number {
    return this.origins[job] === UNTOUCHED ? this.homes[job] : this.origins[job];
  }

  /** Places a job, moves it, or lifts it to `NOWHERE`. The cap may be passed within an event. */
  put(job: number, machine: number): void {
    const from = this.homes[job];
    if (from === machine) return;
    if (this.origins[job] === UNTOUCHED) {
      this.origins[job] = from;
      this.touched.push(job);
    }
    this.homes[job] = machine;
    if (from !== NOWHERE) this.charge(from, -this.sizes[job], -1);
    if (machine !== NOWHERE) this.charge(machine, this.sizes[job], 1);
  }

  /** Enters a checked job, as yet on no machine, and returns its handle. */
  enter(id: JobId, size: number): number {
    const job = this.spare.pop() ?? this.ids.length;
    if (job === this.sizes.length) this.grow();
    this.ids[job] = id;
    this.handles.add(job);
    this.sizes[job] = size;
    this.homes[job] = NOWHERE;
    this.origins[job] = UNTOUCHED;
    this.serials[job] = this.arrivals++;
    this.sum.add(0, size);
    if (!Number.isInteger(size)) this.fractions++;
    if (this.largestSoFar >= 0 && size > this.largestSoFar) this.largestSoFar = size;
    this.bySize?.set(job, -size);
    return job;
  }

  /** Takes off a job that has not moved in this event. Its size stays until the handle is reused. */
  strike(job: number): void {
    const size = this.sizes[job];
    this.charge(this.homes[job], -size, -1);
    this.handles.delete(this.ids[job]);
    this.homes[job] = NOWHERE;
    this.spare.push(job);
    this.sum.add(0, -size);
    if (!Number.isInteger(size)) this.fractions--;
    // From here on the largest size can fall, and a running maximum will no longer do.
    if (size === this.largestSoFar) this.largestSoFar = -1;
    this.bySize?.set(job, Infinity);
  }

  /** Adds an empty machine after the last. Takes a pass over the jobs. */
  addMachine(): void {
    this.recount(this.machines + 1);
  }

  /**
   * Begins an event by taking a machine away; the later ones move down by one. Returns its jobs in
   * order of arrival. They are now on no machine, and their origin is the number past the last.
   */
  removeMachine(machine: number): number[] {
    const { homes, serials } = this;
    const lifted: number[] = [];
    for (let job = 0; job < this.ids.length; job++) {
      if (homes[job] === machine) lifted.push(job);
      else if (homes[job] > machine) homes[job]--;
    }
    for (const job of lifted.sort((a, b) => serials[a] - serials[b])) {
      homes[job] = NOWHERE;
      this.origins[job] = this.machines - 1;
      this.touched.push(job);
    }
    this.recount(this.machines - 1);
    return lifted;
  }

  /** Ends an event, and returns its net moves in the order in which the jobs were first touched. */
  settle(): Move[] {
    const { origins, homes, touched } = this;
    const moves: Move[] = [];
    for (let job = touched.pop(); job !== undefined; job = touched.pop()) {
      const from = origins[job];
      origins[job] = UNTOUCHED;
      if (from !== NOWHERE && from !== homes[job]) {
        moves.push({ id: this.ids[job], from, to: homes[job] });
      }
    }
    return moves.length > 1 ? moves.reverse() : moves;
  }

  private recount(machines: number): void {
    this.machines = machines;
    this.loads = new Float64Array(machines);
    this.counts = new Int32Array(machines);
    this.sums = new ExactSums(machines);
    this.byLight = this.byHeavy = this.byRoom = undefined;
    for (let job = 0; job < this.ids.length; job++) {
      if (this.homes[job] !== NOWHERE) this.charge(this.homes[job], this.sizes[job], 1);
    }
  }

  private loadIfRoom(machine: number): number {
    return this.hasRoom(machine) ? this.loads[machine] : Infinity;
  }

  private charge(machine: number, size: number, jobs: number): void {
    this.sums.add(machine, size);
    this.counts[machine] += jobs;
    const load = this.sums.get(machine);
    this.loads[machine] = load;
    this.byLight?.set(machine, load);
    this.byHeavy?.set(machine, -load);
    this.byRoom?.set(machine, this.loadIfRoom(machine));
  }

  private grow(): void {
    this.sizes = doubled(this.sizes);
    this.homes = doubled(this.homes);
    this.serials = doubled(this.serials);
    this.origins = doubled(this.origins);
    this.bySize = undefined;
  }
}

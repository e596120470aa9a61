// A depth-first search that fits the arriving job on a few machines and moves the least size.
//
// Jobs are settled from the largest down, each first where it is. A machine that would be over the
// limit with its unsettled jobs must lose at least that much, which bounds the cost from below.
import { haveRoom, jobsOn, type Placements, type Snapshot } from "./snapshot.js";

export class Repacker {
  /** The cheapest way found so far, over all the sets of machines tried. */
  best: Placements | null = null;
  /** How many more nodes may be visited. Below 0, a search was cut short. */
  nodes: number;
  private bestCost = Infinity;

  private machines: readonly number[] = [];
  private jobs: number[] = [];
  /** By a job's place in `jobs`: the place in `machines` that it has, or -1, and that it gets. */
  private readonly origins: Int32Array;
  private readonly choices: Int32Array;
  /** By a machine's place: the excess and number of its settled jobs, and of its unsettled ones. */
  private readonly settled: Float64Array;
  private readonly settledCount: Int32Array;
  private readonly waiting: Float64Array;

  constructor(
    private readonly snapshot: Snapshot,
    mostMachines: number,
    nodes: number,
  ) {
    this.nodes = nodes;
    this.origins = new Int32Array(mostMachines * snapshot.cap + 1);
    this.choices = new Int32Array(this.origins.length);
    this.settled = new Float64Array(mostMachines);
    this.settledCount = new Int32Array(mostMachines);
    this.waiting = new Float64Array(mostMachines);
  }

  /** Looks for something cheaper than `best` on these machines. */
  search(machines: readonly number[]): void {
    const { snapshot } = this;
    if (this.nodes < 0 || !haveRoom(snapshot, machines)) return;
    this.machines = machines;
    this.jobs = jobsOn(snapshot, machines);
    this.nodes -= this.jobs.length;
    this.jobs.forEach((job, i) => {
      this.origins[i] = job === snapshot.job ? -1 : machines.indexOf(snapshot.homes[job]);
    });
    machines.forEach((machine, place) => (this.waiting[place] = snapshot.excess[machine]));
    this.settle(0, 0);
  }

  private settle(depth: number, cost: number): void {
    const { snapshot, machines, jobs, settled, waiting } = this;
    if (--this.nodes < 0) return;
    let least = cost;
    for (let place = 0; place < machines.length; place++) {
      const over = settled[place] + waiting[place] - snapshot.limit;
      if (over > 0) least += over;
    }
    if (least >= this.bestCost) return;
    if (depth === jobs.length) {
      this.bestCost = cost;
      this.best = jobs.map((job, i) => [job, machines[this.choices[i]]]);
      return;
    }

    const size = snapshot.sizes[jobs[depth]];
    const origin = this.origins[depth];
    const excess = size - snapshot.small;
    const waited = origin < 0 ? 0 : waiting[origin];
    if (origin >= 0) {
      waiting[origin] = waited - excess;
      this.put(depth, origin, excess, cost);
    }
    const dearer = origin < 0 ? cost : cost + size;
    for (let place = 0; place < machines.length && dearer < this.bestCost; place++) {
      if (place !== origin && !this.failedAlike(place, origin))
        this.put(depth, place, excess, dearer);
    }
    if (origin >= 0) waiting[origin] = waited;
  }

  /** While nothing is found, each machine tried has led nowhere, and so will one just like it. */
  private failedAlike(place: number, origin: number): boolean {
    if (this.best !== null) return false;
    const { settled, settledCount } = this;
    for (let other = 0; other < this.machines.length; other++) {
      const alike =
        settled[other] === settled[place] && settledCount[other] === settledCount[place];
      if (alike && (other < place || other === origin)) return true;
    }
    return false;
  }

  private put(depth: number, place: number, excess: number, cost: number): void {
    const { settled, settledCount, snapshot } = this;
    const before = settled[place];
    if (settledCount[place] === snapshot.cap || before + excess > snapshot.limit) return;
    settled[place] = before + excess;
    settledCount[place]++;
    this.choices[depth] = place;
    this.settle(depth + 1, cost);
    settled[place] = before;
    settledCount[place]--;
  }
}

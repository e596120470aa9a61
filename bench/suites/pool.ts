// The cascade on a pool in use: jobs that come and go, one too large to share, and machines that
// come and go.
import type { Job, PoolScheduler } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";
import { balance, rebalance } from "@evenkeel/offline";
import { createScheduler } from "@evenkeel/robust";
import { mean, percent, printTable, validated } from "../measure.js";
import { type Case, readCases } from "../workloads.js";

const EVENTS = 4000;

interface Churn {
  readonly gap: number;
  readonly spread: number;
  readonly moves: number;
}

/** A random job leaves, and one with a random size of the case arrives. Means over all events. */
function churn({ machines, cap, jobs }: Case, tolerance: number, huge: boolean): Churn {
  const random = seededRandom(3);
  const pick = (): number => Math.floor(random() * jobs.length);
  const scheduler = createScheduler({ machines: machines + Number(huge), cap, tolerance });
  const total = jobs.reduce((sum, job) => sum + job.size, 0);
  const fixed: Job[] = huge ? [{ id: "huge", size: total }] : [];
  const live = jobs.slice();
  for (const { id, size } of [...fixed, ...live]) scheduler.add(id, size);
  const [gaps, spreads]: number[][] = [[], []];
  let moves = 0;
  for (let id = 0; id < EVENTS / 2; id++) {
    const place = pick();
    moves += scheduler.remove(live[place].id).moves.length;
    live[place] = { id, size: jobs[pick()].size };
    moves += scheduler.add(id, live[place].size).moves.length;
    const others = scheduler.loads.filter((_, machine) => machine !== scheduler.machineOf("huge"));
    const largest = live.reduce((most, job) => Math.max(most, job.size), 0);
    gaps.push(scheduler.makespan / scheduler.lowerBound - 1);
    spreads.push(Math.max(...others) / Math.max(mean(others), largest) - 1);
  }
  validated(scheduler.plan(), [...fixed, ...live]);
  return { gap: mean(gaps), spread: mean(spreads), moves: moves / EVENTS };
}

function jobsComeAndGo(cases: readonly Case[]): void {
  const rows = [0.02, 0.04].flatMap((tolerance) =>
    [false, true].map((huge) => {
      const runs = cases.map((item) => churn(item, tolerance, huge));
      const excess = mean(runs.map((run) => (huge ? run.spread : run.gap)));
      const moves = mean(runs.map((run) => run.moves)).toFixed(2);
      return [percent(tolerance, 0), huge ? "yes" : "no", percent(excess), moves];
    }),
  );
  console.log(`${cases.length} cases, ${EVENTS} events each. A huge job has one more machine.\n`);
  printTable(["tolerance", "a huge job", "the others above their bound", "moves per event"], rows);
}

/** Each event starts from the plan of `balance`, and is set against `rebalance`. */
function machinesComeAndGo(cases: readonly Case[]): void {
  const events = [
    ["added", 0, 1, (pool: PoolScheduler) => pool.addMachine()],
    ["removed", 1, 0, (pool: PoolScheduler) => pool.removeMachine(pool.machines - 1)],
  ] as const;
  const rows = events.map(([name, before, after, change]) => {
    const runs = cases.map(({ machines, cap, jobs }) => {
      const from = balance(jobs, { machines: machines + before, cap });
      const pool = createScheduler({ from });
      const moves = change(pool).moves.length;
      const peer = rebalance(from, jobs, { machines: machines + after });
      const share = jobs.length / (machines + 1);
      const gap = validated(pool.plan(), jobs) / peer.lowerBound - 1;
      const peerGap = validated(peer, jobs) / peer.lowerBound - 1;
      return [gap, moves / share, peerGap, peer.moves.length / share];
    });
    const [gap, moves, peerGap, peerMoves] = runs[0].map((_, i) => mean(runs.map((run) => run[i])));
    return [name, percent(gap), moves.toFixed(2), percent(peerGap), peerMoves.toFixed(2)];
  });
  console.log("Moves are counted in jobs of an average machine.\n");
  printTable(["a machine is", "above lower bound", "moves", "rebalance: above", "its moves"], rows);
}

const cases = readCases(process.argv[2]).filter(
  ({ jobs, machines }) => jobs.length <= 4000 && jobs.length >= 8 * machines,
);
jobsComeAndGo(cases);
machinesComeAndGo(cases);

// Holds a scheduler to the shared contract after every event. It keeps its own books, and shares
// no code with the packages.
import assert from "node:assert/strict";
import { exactSum, optimum } from "./optimum.js";

const SLACK = 1 + 1e-9;

/**
 * Wraps a fresh scheduler. `best(sizes, machines, cap)` gives the optimum; pass another oracle for
 * streams too long for exhaustive search, or null to leave out the checks that need one.
 */
export function refereed(scheduler, best = optimum) {
  const { machines, cap } = scheduler;
  const jobs = new Map();
  let peak = 0;

  function applyMoves(moves, subject, budget) {
    assert.equal(new Set(moves.map((move) => move.id)).size, moves.length, "a job moves twice");
    let moved = 0;
    for (const { id, from, to } of moves) {
      assert.notEqual(id, subject, "the job of the event is among the moves");
      assert.equal(from, jobs.get(id).machine, "a move starts on the wrong machine");
      assert.notEqual(from, to, "a move goes nowhere");
      jobs.get(id).machine = to;
      moved += jobs.get(id).size;
    }
    assert.ok(moved <= budget * SLACK, `moved ${moved} on a budget of ${budget}`);
  }

  function audit() {
    const held = Array.from({ length: machines }, () => []);
    for (const [id, { size, machine }] of jobs) {
      assert.equal(scheduler.machineOf(id), machine, "a job moved unreported");
      held[machine].push(size);
    }
    for (const sizes of held) assert.ok(sizes.length <= (cap ?? Infinity), "the cap is broken");
    const loads = held.map(exactSum);
    const makespan = Math.max(...loads);
    assert.deepEqual(scheduler.loads, loads);
    assert.equal(scheduler.makespan, makespan);
    assert.equal(scheduler.jobCount, jobs.size);
    if (best === null) return;

    const least = best(held.flat(), machines, cap);
    const { ratio, peakRatio = Infinity } = scheduler.guarantee;
    peak = Math.max(peak, least);
    assert.ok(scheduler.lowerBound <= least, `bound ${scheduler.lowerBound}, optimum ${least}`);
    assert.ok(makespan <= ratio * least * SLACK, `${makespan} is over ${ratio} × ${least}`);
    assert.ok(!(makespan > peakRatio * peak * SLACK), `${makespan} is over ${peakRatio} × ${peak}`);
  }

  const times = (factor, size) => (size === 0 ? 0 : factor * size);

  function arrived(id, size, answer, departureBudget) {
    applyMoves(answer.moves, id, departureBudget + times(scheduler.guarantee.migration, size));
    jobs.set(id, { size, machine: answer.machine });
    audit();
    return answer;
  }

  return {
    add: (id, size) => arrived(id, size, scheduler.add(id, size), 0),
    resize(id, size) {
      const answer = scheduler.resize(id, size);
      const budget = times(scheduler.guarantee.departureMigration ?? 0, jobs.get(id).size);
      return arrived(id, size, answer, budget);
    },
    remove(id) {
      const answer = scheduler.remove(id);
      const { size } = jobs.get(id);
      jobs.delete(id);
      applyMoves(answer.moves, id, times(scheduler.guarantee.departureMigration, size));
      audit();
      return answer;
    },
  };
}

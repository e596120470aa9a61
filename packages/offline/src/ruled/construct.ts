// A first plan under rules. The units with the least choice go first, then the largest. Each takes
// the machine that breaks the least, and of those the one that it leaves lightest.
import { seededRandom, Tournament } from "@evenkeel/core/internal";
import { HARD, type Occupancy, SOFT } from "../state/occupancy.js";

/** Of more machines than this, a unit tries the lightest few and then some at random. */
const ALL_TRIED = 48;
const LIGHTEST = 4;

/** Places every unit that is on no machine. */
export function construct(state: Occupancy): void {
  const { machines, units, allowed } = state.model;
  const { faults } = state;
  const random = seededRandom(1);
  const choice = (unit: number): number => allowed?.[unit]?.length ?? machines;
  const waiting = state.homes.map((_, unit) => unit).filter((unit) => state.homes[unit] < 0);
  const urgency = (unit: number): number => Math.ceil(Math.log2(machines / choice(unit)) - 0.5);
  if (allowed !== undefined || units.count < units.jobs.length) {
    const urgencies = Array.from(
      state.homes,
      (_, unit) => urgency(unit) + +(state.jobsIn(unit) > 1),
    );
    waiting.sort((a, b) => urgencies[b] - urgencies[a] || a - b);
  }
  const light = new Tournament(machines, (machine) => weight(machine));
  const leaders = new Int32Array(LIGHTEST);

  /** Under "mean" the counts end even, so the total is what tells how a machine will end. */
  function weight(machine: number, size = 0): number {
    return (state.totals[machine] + size) / state.model.divisors[machine];
  }

  for (const unit of waiting) {
    const list = allowed?.[unit];
    const before = [faults[HARD], faults[SOFT]];
    let [best, hard, soft, load] = [-1, Infinity, Infinity, Infinity];
    const weigh = (machine: number): void => {
      const after = weight(machine, units.sizes[unit]);
      const lighter =
        after < load || (after === load && state.counts[machine] < state.counts[best]);
      if (!lighter && hard <= before[0] && soft <= before[1]) return;
      state.put(unit, machine);
      const order = faults[HARD] - hard || faults[SOFT] - soft;
      if (order < 0 || (order === 0 && lighter)) {
        [best, hard, soft, load] = [machine, faults[HARD], faults[SOFT], after];
      }
      state.lift(unit);
    };
    const count = choice(unit);
    if (count <= ALL_TRIED) {
      for (let i = 0; i < count; i++) weigh(list?.[i] ?? i);
    } else {
      if (!list) leaders.subarray(0, light.leaders(leaders)).forEach(weigh);
      const first = Math.floor(random() * count);
      for (let i = 0; i < count; i++) {
        if (i >= (hard > before[0] || soft > before[1] ? 8 * ALL_TRIED : 2 * LIGHTEST)) break;
        // Drawn machines differ in kind. A scan then finds the last free slots.
        const at = i < 2 * LIGHTEST ? Math.floor(random() * count) : (first + i) % count;
        weigh(list?.[at] ?? at);
      }
    }
    state.put(unit, best);
    light.set(best, weight(best));
  }
}

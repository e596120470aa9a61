// The guard as docs/guarded.md defines it, by logarithms and scans of all machines. It shares no
// code with the package.
import assert from "node:assert/strict";

/** Comparisons nearer than this may go either way. */
const DOUBT = 1e-7;

/** Keeps its own books on a guarded scheduler with at least 3 machines and a cap. */
export function auditor({ machines, cap }) {
  const n = Math.floor((3 * machines) / 4) + 1;
  const logRho = Math.log(n / (n - 2));
  const delta = Math.exp(n * logRho);
  const price = (f, T) => Math.exp((f - 2) * Math.log(3) - T * logRho);
  function allowance(f, T) {
    if (f === 0) return allowance(1, T) + 1;
    const q = Math.max(1, Math.ceil(T / n));
    const earlier = (price(q + 1, n * q) * (delta - 1)) / (delta - 3);
    return 1.5 * (1 + price(q, T) - price(q, n * q) + earlier - price(f, T));
  }
  function clockOf(free) {
    const least = Math.min(...free);
    return n * least + Math.max(0, n - free.filter((f) => f === least).length);
  }

  let loads = Array(machines).fill(0);
  let free = Array(machines).fill(cap);
  let [total, largest] = [0, 0];
  const unit = () => Math.max(total / machines, largest);
  const limit = (f, T) => (4 * total) / machines + unit() * allowance(f, T);
  const after = (machine, size) => [
    loads.with(machine, loads[machine] + size),
    free.with(machine, free[machine] - 1),
  ];
  const over = (load, most) => (load - most) / (unit() || 1);

  /** How far each invariant is from holding: at most 0 if it does. */
  function strain(loads, free) {
    const T = clockOf(free);
    return {
      price: price(Math.max(...free), T) - 1,
      load: Math.max(...loads.map((load, i) => over(load, limit(free[i], T)))),
    };
  }

  /** Why proposals were overruled, and how often the roomiest machine could not afford a job. */
  const seen = { followed: 0, full: 0, price: 0, ownLoad: 0, otherLoad: 0, passedOver: 0 };

  function checkOverruled(size, wanted, machine) {
    if (free[wanted] === 0) {
      seen.full++;
    } else {
      const [wouldLoad, wouldFree] = after(wanted, size);
      const { price, load } = strain(wouldLoad, wouldFree);
      assert.ok(Math.max(price, load) > 0, "a safe proposal was overruled");
      const own = wouldLoad[wanted] > limit(wouldFree[wanted], clockOf(wouldFree));
      seen[price > 0 ? "price" : own ? "ownLoad" : "otherLoad"]++;
    }
    const T = clockOf(free);
    const lack = (i) => (free[i] === 0 ? Infinity : over(loads[i] + size, limit(free[i] - 1, T)));
    assert.ok(lack(machine) <= DOUBT, "the forced machine is not willing");
    free.forEach((f, i) => {
      assert.ok(f <= free[machine] || lack(i) > 0, "a willing machine has more free slots");
      assert.ok(f !== free[machine] || over(loads[machine], loads[i]) <= DOUBT, "one is lighter");
    });
    if (free[machine] < Math.max(...free)) seen.passedOver++;
  }

  return {
    seen,
    unit,
    /** The size from which a machine, by default the roomiest, refuses a job no larger than U. */
    affordable(machine = free.indexOf(Math.max(...free))) {
      const room = limit(Math.max(0, free[machine] - 1), clockOf(free)) - loads[machine];
      return Math.max(0, room) / Math.max(1 - 4 / machines, 0.1);
    },
    /** Checks one arrival. Leave out `wanted` if it is not known. */
    check(size, machine, wanted = machine) {
      total += size;
      largest = Math.max(largest, size);
      if (machine === wanted) seen.followed++;
      else checkOverruled(size, wanted, machine);
      [loads, free] = after(machine, size);
      const { price, load } = strain(loads, free);
      assert.ok(free[machine] >= 0, "the cap is broken");
      assert.ok(price <= DOUBT, `a price is ${1 + price}`);
      assert.ok(load <= DOUBT, `a load is ${load} units over its limit`);
      assert.ok(Math.max(...loads) <= 6.728 * unit(), "the ratio is broken");
    },
  };
}

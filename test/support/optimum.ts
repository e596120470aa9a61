// The exact optimum by exhaustive search in BigInt. It shares no code with the packages.

const view = new DataView(new ArrayBuffer(8));

/** A finite double of at least 0, as a whole number of the smallest doubles. */
export function exact(value) {
  view.setFloat64(0, value + 0);
  const bits = view.getBigUint64(0);
  const exponent = bits >> 52n;
  const fraction = bits & ((1n << 52n) - 1n);
  return exponent === 0n ? fraction : (fraction | (1n << 52n)) << (exponent - 1n);
}

/** The double nearest to what `exact` returns, or to a sum of such values. */
export function rounded(units) {
  const dropped = BigInt(Math.max(0, units.toString(2).length - 64));
  const kept = units >> dropped;
  const sticky = kept << dropped === units ? 0n : 1n;
  const scale = Number(dropped) - 1074;
  return Number(kept | sticky) * 2 ** Math.floor(scale / 2) * 2 ** Math.ceil(scale / 2);
}

/** The sum with a single rounding. */
export function exactSum(sizes) {
  return rounded(sizes.reduce((sum, size) => sum + exact(size), 0n));
}

/** The least makespan of up to about 14 jobs. `cap` is a number, "even", null or absent. */
export function optimum(sizes, machines, cap) {
  const n = sizes.length;
  const most = cap === "even" ? Math.ceil(n / machines) : (cap ?? n);
  const fewest = cap === "even" ? Math.floor(n / machines) : 0;
  const jobs = [...sizes].sort((a, b) => b - a).map(exact);
  const loads = new Array(machines).fill(0n);
  const counts = new Array(machines).fill(0);
  let best = null;

  function place(job, makespan) {
    if (best !== null && makespan >= best) return;
    if (job === n) {
      if (counts.every((count) => count >= fewest)) best = makespan;
      return;
    }
    for (let i = 0; i < machines; i++) {
      const twin = loads.findIndex((load, j) => load === loads[i] && counts[j] === counts[i]);
      if (counts[i] === most || twin < i) continue;
      loads[i] += jobs[job];
      counts[i]++;
      place(job + 1, loads[i] > makespan ? loads[i] : makespan);
      loads[i] -= jobs[job];
      counts[i]--;
    }
  }

  place(0, 0n);
  return best === null ? Infinity : rounded(best);
}

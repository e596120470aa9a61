// Small problems with random mixes of rules, and a referee that tries every plan. It reads the rules
// as docs/rules.md words them, and shares no code with the packages. Sizes are whole, so sums are exact.
import fc from "fast-check";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const maybe = (value, percent) =>
  fc.tuple(fc.nat(99), value).map(([roll, drawn]) => (roll >= 100 - percent ? drawn : undefined));
const range = (min, max) => fc.integer({ min, max });

/** The options that read each rule off the field of its name. */
export function accessors(rules) {
  return Object.fromEntries(rules.map((rule) => [rule, (job) => job[rule]]));
}

function machineLists(count, jobs) {
  const share = Math.ceil(jobs / count);
  const fields = {
    zone: fc.constantFrom("east", "east", "west", undefined),
    cap: maybe(range(share, share + 2), 80).map((cap) => cap && cap - +(cap % 3 === 0)),
    limits: maybe(fc.record({ memory: range(2 * share, 5 * share + 4) }), 80),
    speed: range(1, 3),
    size: range(15 * share, 40 * share + 10),
  };
  return fc
    .subarray(Object.keys(fields), { maxLength: 3 })
    .filter((names) => !(names.includes("speed") && names.includes("size")))
    .chain((names) => {
      const machine = fc.record(Object.fromEntries(names.map((name) => [name, fields[name]])));
      return fc.array(machine, { minLength: count, maxLength: count });
    })
    .map((machines) => machines.map((machine, at) => ({ ...machine, name: `m${at}` })));
}

/** `{ jobs, options }`, with at most `most` jobs and few enough plans to try them all. */
export function ruledProblems(most) {
  const shapes = fc
    .tuple(range(2, 4), range(0, Math.min(6, most - 1)))
    .map(([count, fewer]) => [
      count,
      Math.min(most, [10, 9, 7][count - 2] + +(fewer === 0)) - fewer,
    ]);
  return shapes.chain(([count, length]) => {
    const place = fc.oneof(
      fc.nat(count - 1),
      fc.nat(count - 1).map((at) => `m${at}`),
    );
    const job = fc.record({
      size: fc.oneof(range(0, 40), range(10, 14)),
      uses: maybe(fc.record({ memory: range(0, 6) }), 90),
      together: maybe(fc.constantFrom("t", "u"), 35),
      apart: maybe(fc.constantFrom("a", "b", "c"), 50),
      spread: fc.tuple(maybe(fc.constantFrom("x", "y"), 80), maybe(fc.constant(1), 25)),
      on: maybe(fc.array(place, { minLength: 1, maxLength: 2 }), 30),
    });
    const share = Math.ceil(length / count);
    return fc
      .record({
        jobs: fc.array(job, { minLength: length, maxLength: length }),
        machines: machineLists(count, length),
        rules: fc.subarray(["uses", "together", "apart", "spread", "on"]),
        cap: fc.constantFrom(null, null, "even", share, share + 1),
        maxLoad: maybe(range(12 * share, 30 * share), 25),
        memory: range(3 * share, 6 * share),
        mean: maybe(fc.constant(true), 25),
      })
      .map(({ jobs, machines, rules, cap, maxLoad, memory, mean }) => {
        const has = (field) => machines.some((machine) => machine[field] !== undefined);
        const options = {
          ...accessors(rules),
          machines,
          cap: cap === "even" && has("cap") ? null : cap,
          maxLoad,
          limits: rules.includes("uses") ? { memory } : undefined,
          objective: mean && !has("speed") && !has("size") && length >= count ? "mean" : "level",
        };
        return { jobs: jobs.map((job, at) => ({ ...job, id: `job ${at}` })), options };
      });
  });
}

/** The jobs of each key, by their positions. */
function groups(jobs, read) {
  const keys = jobs.map((job) => read?.(job));
  return [...new Set(keys)]
    .filter((key) => key !== undefined)
    .map((key) => [...keys.keys()].filter((job) => keys[job] === key));
}

/** Returns a function from an assignment to its loads and spread, or to null if it breaks a rule. */
export function refereeOf({ jobs, options }) {
  const { machines, cap, maxLoad, limits, uses, spread, on, objective } = options;
  const caps = machines.map((own) => own.cap ?? (typeof cap === "number" ? cap : Infinity));
  const even = cap === "even" || (objective === "mean" && sum(caps) !== jobs.length);
  const [together, apart] = [groups(jobs, options.together), groups(jobs, options.apart)];
  const zoneOf = machines.map(({ zone }, at) => zone ?? at);
  const zones = [...new Set(zoneOf)];
  const widths = zones.map((zone) => zoneOf.filter((other) => other === zone).length);
  const categories = [0, 1].flatMap((kind) => groups(jobs, spread && ((job) => spread(job)[kind])));
  const roomy = Math.max(jobs.length, ...caps.filter(Number.isFinite));
  const shares = caps.map((own) => Math.min(own, roomy));
  const allowed = jobs.map((job) =>
    machines.map(
      ({ name, zone }, at) => on?.(job)?.some((p) => [at, name, zone].includes(p)) ?? true,
    ),
  );
  const memory = jobs.map((job) => uses?.(job)?.memory ?? 0);

  function isApart(homes) {
    if (new Set(homes).size < homes.length) return false;
    const held = zones.map((zone) => homes.filter((at) => zoneOf[at] === zone).length);
    return held.every((count, zone) => count === widths[zone] || count + 1 >= Math.max(...held));
  }

  return (homes) => {
    if (homes.some((at, job) => !allowed[job][at])) return null;
    if (together.some((group) => group.some((job) => homes[job] !== homes[group[0]]))) return null;
    const [counts, totals, used] = [0, 0, 0].map(() => machines.map(() => 0));
    homes.forEach((at, job) => {
      counts[at]++;
      totals[at] += jobs[job].size;
      used[at] += memory[job];
    });
    if (even && Math.max(...counts) - Math.min(...counts) > 1) return null;
    const loads = machines.map(
      ({ speed, size }, at) =>
        totals[at] / (objective === "mean" ? counts[at] : (speed ?? size ?? 1)),
    );
    const fits = machines.every(
      (own, at) =>
        counts[at] <= caps[at] &&
        used[at] <= (own.limits?.memory ?? limits?.memory ?? Infinity) &&
        loads[at] <= Math.min(maxLoad ?? Infinity, own.size ? 1 : Infinity),
    );
    if (!fits || !apart.every((group) => isApart(group.map((job) => homes[job])))) return null;
    const isSpread = categories.every((group) =>
      shares.every((share, at) => {
        const count = group.filter((job) => homes[job] === at).length;
        return Math.abs(count - (group.length * share) / sum(shares)) < 1;
      }),
    );
    return { homes: [...homes], loads: loads.sort((a, b) => b - a), isSpread };
  };
}

/** Every plan that keeps the hard rules. Its `loads` are in falling order. */
export function allPlans(problem) {
  const judge = refereeOf(problem);
  const homes = problem.jobs.map(() => 0);
  const plans = [];
  for (let job = 0; job < homes.length;) {
    const plan = judge(homes);
    if (plan !== null) plans.push(plan);
    for (job = 0; job < homes.length && ++homes[job] === problem.options.machines.length; job++) {
      homes[job] = 0;
    }
  }
  return plans;
}

/** The least of some lists of numbers, where the first entry that differs decides. */
export function least(lists) {
  return lists.reduce((best, list) => {
    const at = list.findIndex((value, i) => value !== best[i]);
    return at >= 0 && list[at] < best[at] ? list : best;
  });
}

// A crowded cluster: unequal machines, resources that are nearly full, and services to keep apart.
// It is built around a level placement, so a good answer is known to exist.
import type { Machine, Placement } from "@evenkeel/core";
import { seededRandom } from "@evenkeel/core/internal";

export interface Process {
  readonly id: number;
  readonly size: number;
  readonly uses: Record<string, number>;
  readonly service: number;
}

export interface ClusterShape {
  readonly jobs: number;
  readonly machines: number;
  readonly resources: number;
  /** The most jobs of one service. */
  readonly service: number;
  readonly seed: number;
}

export interface Cluster {
  readonly jobs: Process[];
  readonly machines: Machine[];
  /** The machine of each job in the level placement. */
  readonly level: number[];
}

const IN_USE = 0.9;

export const RULES = {
  uses: (job: Process): Process["uses"] => job.uses,
  apart: (job: Process): number => job.service,
};

export function crowdedCluster(shape: ClusterShape): Cluster {
  const random = seededRandom(shape.seed);
  const below = (count: number): number => Math.floor(random() * count);
  const skewed = (): number => 1 + 99 * random() ** 3;
  const speeds = Array.from({ length: shape.machines }, () => [1, 1.5, 2, 4][below(4)]);
  const resources = Array.from({ length: shape.resources }, (_, at) => `resource ${at}`);
  const drawn: (Process & { home: number })[] = [];
  for (let service = 0; drawn.length < shape.jobs; service++) {
    const length = Math.min(
      1 + Math.floor(shape.service * random() ** 4),
      shape.jobs - drawn.length,
    );
    // A fast machine is the likelier to be among a service's.
    const homes = new Set<number>();
    while (homes.size < Math.min(length, shape.machines)) {
      const home =
        drawn.length < shape.machines
          ? (drawn.length + homes.size) % shape.machines
          : below(shape.machines);
      if (drawn.length < shape.machines || 4 * random() < speeds[home]) homes.add(home);
    }
    for (const home of homes) {
      const size = skewed();
      const amounts = resources.map((name) => [name, Math.ceil(size * random() + skewed())]);
      drawn.push({ id: drawn.length, size, uses: Object.fromEntries(amounts), service, home });
    }
  }
  const held = speeds.map((): typeof drawn => []);
  for (const job of drawn) held[job.home].push(job);
  const total = (home: number, of: (job: Process) => number): number =>
    held[home].reduce((sum, job) => sum + of(job), 0);
  const scales = speeds.map((speed, home) => (1e5 * speed) / total(home, (job) => job.size));
  return {
    jobs: drawn.map(({ home, ...job }) => ({ ...job, size: Math.round(job.size * scales[home]) })),
    machines: speeds.map((speed, home) => {
      const limit = (name: string): number =>
        Math.ceil(total(home, (job) => job.uses[name]) / IN_USE);
      return { speed, limits: Object.fromEntries(resources.map((name) => [name, limit(name)])) };
    }),
    level: drawn.map((job) => job.home),
  };
}

export function placementIn({ jobs, machines }: Cluster, assignment: number[]): Placement {
  return {
    machines: machines.length,
    speeds: machines.map(({ speed = 1 }) => speed),
    ids: jobs.map((job) => job.id),
    sizes: jobs.map((job) => job.size),
    assignment,
  };
}

/** The level placement after random moves and swaps of so many jobs, none of which breaks a rule. */
export function disturbed({ jobs, machines, level }: Cluster, count: number): number[] {
  const random = seededRandom(count);
  const below = (limit: number): number => Math.floor(random() * limit);
  const homes = [...level];
  const holds = (home: number): boolean => {
    const held = jobs.filter((job) => homes[job.id] === home);
    const isWithin = ([name, limit = Infinity]: [string, number?]): boolean =>
      held.reduce((sum, job) => sum + job.uses[name], 0) <= limit;
    const services = new Set(held.map((job) => job.service));
    return (
      services.size === held.length && Object.entries(machines[home].limits ?? {}).every(isWithin)
    );
  };
  for (let moved = 0; moved < count;) {
    const [job, other] = [below(jobs.length), below(jobs.length)];
    const [from, to] = [homes[job], homes[other]];
    if (from === to || from !== level[job] || to !== level[other]) continue;
    const swaps = moved + 1 < count && random() < 0.5;
    [homes[job], homes[other]] = [to, swaps ? from : to];
    if (holds(from) && holds(to)) moved += swaps ? 2 : 1;
    else [homes[job], homes[other]] = [from, to];
  }
  return homes;
}

// The question that the relaxation answers: do these jobs fit these machines, in fractions?
import type { Configuration } from "../problem.js";

/** Machines that are alike. */
export interface Bay {
  readonly machines: number;
  /** The most total size on one. */
  readonly room: number;
  /** The most jobs on one, or `Infinity`. */
  readonly slots: number;
}

export interface Packing {
  /** One for each class, falling. */
  readonly sizes: readonly number[];
  /** None is 0. */
  readonly counts: readonly number[];
  readonly bays: readonly Bay[];
}

/** A way to fill a machine of one bay. A slot holds a job of its class or of any smaller one. */
export interface Column {
  readonly bay: number;
  readonly configuration: Configuration;
}

export function keyOf({ bay, configuration }: Column): string {
  return `${bay} ${configuration.join()}`;
}

export function sizeOf({ sizes }: Pick<Packing, "sizes">, { configuration }: Column): number {
  return configuration.reduce((sum, index) => sum + sizes[index], 0);
}

export function totalWeight(
  { counts }: Pick<Packing, "counts">,
  weights: readonly number[],
): number {
  return counts.reduce((sum, count, index) => sum + count * weights[index], 0);
}

export function machinesOf({ bays }: Pick<Packing, "bays">): number {
  return bays.reduce((sum, { machines }) => sum + machines, 0);
}

/** Fills machine after machine with the largest jobs left, in each bay. Repeats are left out. */
export function greedyColumns({ sizes, counts, bays }: Packing): Column[] {
  return bays.flatMap(({ room, slots }, bay) => {
    const columns: Column[] = [];
    for (const left = counts.slice(); ;) {
      const configuration: number[] = [];
      let [load, times] = [0, Infinity];
      for (const [index, size] of sizes.entries()) {
        for (let held = 1; held <= left[index] && load + size <= room; held++) {
          if (configuration.length === slots) break;
          configuration.push(index);
          load += size;
          times = Math.min(times, Math.floor(left[index] / held));
        }
      }
      if (configuration.length === 0) return columns;
      for (const index of configuration) left[index] -= times;
      columns.push({ bay, configuration });
    }
  });
}

// The configuration program (section 4.4 of the paper): how many machines get each configuration,
// so that every job has a slot. Its size depends on the classes, not on the number of jobs.
//
// Where the configurations are too many to list, the relaxation chooses some, the whole machines of
// its solution are packed, and the rest is a smaller problem of the same kind.
import { largestOf } from "@evenkeel/core/internal";
import type { Certificate } from "./certificate.js";
import { distinct, enumerate, madeMaximal } from "./configurations.js";
import {
  checkPackingOptions,
  coveringRows,
  fillSlots,
  generateColumns,
  type PackingOptions,
  repeated,
} from "./covering.js";
import {
  type Classes,
  type Configuration,
  named,
  type PackingProblem,
  sortProblem,
} from "./problem.js";
import type { GaveUp, SolverOptions } from "./program.js";
import { MAX_CELLS, solve, type SolveResult } from "./solve.js";

/** What `solvePacking` returns. */
export type PackingResult =
  /** One configuration for each machine. Together they hold exactly the jobs. */
  | { readonly status: "solved"; readonly configurations: Configuration[] }
  /** Without a certificate, this is the solver's word on a program with every configuration. */
  | { readonly status: "infeasible"; readonly certificate: Certificate | null }
  | GaveUp;

const MAX_ROUNDS = 100;

/** Fills machine after machine with the largest jobs left. The solver can always fall back on it. */
function greedyColumns(classes: Classes): Configuration[] {
  const counts = classes.counts.slice();
  const columns: Configuration[] = [];
  for (;;) {
    const column = madeMaximal({ ...classes, counts }, []);
    if (column.length === 0) return columns;
    const uses = (index: number): number => column.lastIndexOf(index) - column.indexOf(index) + 1;
    const times = Math.min(...column.map((index) => Math.floor(counts[index] / uses(index))));
    for (const index of column) counts[index] -= times;
    columns.push(madeMaximal(classes, column));
  }
}

/** The fewest machines that cover the jobs. With `machines`, in whole numbers and within so many. */
function cover(
  { counts }: Classes,
  columns: readonly Configuration[],
  options: SolverOptions,
  machines?: number,
): SolveResult {
  if (columns.length * (counts.length + 1) > MAX_CELLS)
    return { status: "gave-up", reason: "work" };
  const ones = columns.map(() => 1);
  let jobs = 0;
  const covering = coveringRows(columns, counts.length).map((coefficients, index) => ({
    coefficients,
    min: (jobs += counts[index]),
  }));
  const constraints = [...covering, { coefficients: ones, max: machines }];
  return solve(
    { goal: "min", objective: ones, constraints, integer: machines !== undefined },
    { ...options, firstSolution: true },
  );
}

/** The whole machines of a fractional solution, or else the one that is nearest to whole. */
function wholePart(values: readonly number[]): number[] {
  const whole = values.map((value) => Math.floor(value + 1e-6));
  if (!whole.some(Boolean)) whole[values.indexOf(largestOf(values))] = 1;
  return whole;
}

/** Packs all the machines if their configurations can be listed, and otherwise some of them. */
function packSome(problem: PackingProblem, options: Required<PackingOptions>): PackingResult {
  const { classes, machines } = sortProblem(problem);
  // Branch and bound can take for ever over what one line of weights refutes, so that comes first.
  const { result, pool } = generateColumns(classes, machines, options);
  if (result.status === "infeasible") return result;

  const { complete, configurations } = enumerate(classes, true, options.maxConfigurations);
  // The relaxation rounds down, so much of its pool can be too full. With a unit of padding none is.
  const padded = complete ? [] : generateColumns(classes, machines, options, 1).pool;
  const columns = complete
    ? configurations
    : distinct([...pool, ...padded, ...greedyColumns(classes)]);
  const answer = cover(classes, columns, options, complete ? machines : undefined);
  if (answer.status === "gave-up") return answer;
  if (answer.status !== "solved") {
    return complete && answer.status === "infeasible"
      ? { status: "infeasible", certificate: null }
      : { status: "gave-up", reason: "wrong-answer" };
  }
  const values = complete ? answer.values : wholePart(answer.values);
  if (values.reduce((sum, value) => sum + value) > machines)
    return { status: "gave-up", reason: "work" };
  const held = fillSlots(repeated(columns, values), classes.counts);
  return { status: "solved", configurations: held.map((jobs) => named(classes, jobs)) };
}

/** Packs the jobs within the capacity and the cap, or says that they do not fit, or gives up. */
export function solvePacking(problem: PackingProblem, options: PackingOptions = {}): PackingResult {
  const { machines } = sortProblem(problem);
  const settings = checkPackingOptions(options);
  const classes = problem.classes.map(({ size, count }) => ({ size, count }));
  const packed: Configuration[] = [];
  for (let round = 0; round < MAX_ROUNDS && packed.length < machines; round++) {
    const result = packSome({ ...problem, classes, machines: machines - packed.length }, settings);
    // That the rest does not fit may be the fault of the machines already packed.
    if (result.status === "infeasible" && round > 0) break;
    if (result.status !== "solved") return result;
    for (const jobs of result.configurations) {
      packed.push(jobs);
      for (const name of jobs) classes[name].count--;
    }
    if (classes.every(({ count }) => count === 0)) {
      const configurations = Array.from({ length: machines }, (_, i) => packed[i] ?? []);
      return { status: "solved", configurations };
    }
  }
  return { status: "gave-up", reason: "work" };
}

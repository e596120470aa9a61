// The configuration program (section 4.4 of the paper): how many machines get each configuration,
// so that every job has a slot. Its size depends on the classes, not on the number of jobs.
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
import type { GaveUp, LinearProgram } from "./program.js";
import { MAX_CELLS, solve } from "./solve.js";

export type PackingResult =
  /** One configuration for each machine. Together they hold exactly the jobs. */
  | { readonly status: "solved"; readonly configurations: Configuration[] }
  /** Without a certificate, this is the solver's word on a program with every configuration. */
  | { readonly status: "infeasible"; readonly certificate: Certificate | null }
  | GaveUp;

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

function programOf({ counts }: Classes, machines: number, columns: Configuration[]): LinearProgram {
  const ones = columns.map(() => 1);
  let jobs = 0;
  const covering = coveringRows(columns, counts.length).map((coefficients, index) => ({
    coefficients,
    min: (jobs += counts[index]),
  }));
  const constraints = [...covering, { coefficients: ones, max: machines }];
  return { goal: "min", objective: ones, constraints, integer: true };
}

/** Packs the jobs within the capacity and the cap, or says that they do not fit, or gives up. */
export function solvePacking(problem: PackingProblem, options: PackingOptions = {}): PackingResult {
  const { classes, machines } = sortProblem(problem);
  const settings = checkPackingOptions(options);
  // Branch and bound can take for ever over what one line of weights refutes, so that comes first.
  const { result, pool } = generateColumns(classes, machines, problem.classes.length, settings);
  if (result.status === "infeasible") return result;

  const all = enumerate(classes, true, settings.maxConfigurations);
  const columns = all.complete
    ? all.configurations
    : distinct([...pool, ...greedyColumns(classes)]);
  if (columns.length * (classes.sizes.length + 1) > MAX_CELLS) {
    return { status: "gave-up", reason: "work" };
  }
  const answer = solve(programOf(classes, machines, columns), { ...settings, firstSolution: true });
  if (answer.status === "gave-up") return answer;
  if (answer.status !== "solved") {
    if (answer.status === "unbounded") return { status: "gave-up", reason: "wrong-answer" };
    return all.complete
      ? { status: "infeasible", certificate: null }
      : { status: "gave-up", reason: "work" };
  }
  const held = fillSlots(repeated(columns, answer.values), classes.counts);
  const configurations = Array.from({ length: machines }, (_, i) => named(classes, held[i] ?? []));
  return { status: "solved", configurations };
}

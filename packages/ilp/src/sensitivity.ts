// How far the solution of an integer program can shift when its right-hand side does, as in section
// 4.4 of the paper. The bounds outgrow a double at once, so they are BigInt.
import { checkWhole } from "@evenkeel/core/internal";
import { checkLimit, checkProblem } from "./problem.js";

/** The shape of a matrix of whole numbers. */
export interface MatrixShape {
  readonly rows: number;
  readonly columns: number;
  /** The largest absolute value of an entry. */
  readonly largestEntry: number;
}

const MAX_ORDER = 10_000;

/** The largest whole number whose square is at most `value`, by Newton's method from above. */
function squareRoot(value: bigint): bigint {
  let root = 1n << BigInt(2 * value.toString(16).length);
  while (root * root > value) root = (root + value / root) >> 1n;
  return root;
}

/**
 * No square submatrix has a determinant larger than this in absolute value: Δ^r · r^(r/2) rounded
 * down, for entries up to Δ, where r is the smaller of rows and columns (Hadamard's inequality).
 */
export function hadamardBound(shape: MatrixShape): bigint {
  checkProblem(shape, "rows, columns and largestEntry");
  const order = Math.min(
    checkWhole("rows", shape.rows, 1),
    checkWhole("columns", shape.columns, 1),
  );
  checkLimit(order, MAX_ORDER, ["row and column", "rows and columns"], "use a smaller matrix");
  const entry = BigInt(checkWhole("largestEntry", shape.largestEntry, 1));
  return squareRoot((entry * entry * BigInt(order)) ** BigInt(order));
}

/**
 * Take min c·x with Ax = b over whole x ≥ 0, and change each entry of b by at most `change`. If both
 * programs have an optimum, then each optimum of the first has one of the second within this
 * distance in every variable: (change + 2) · columns · `hadamardBound` (Cook, Gerards, Schrijver
 * and Tardos).
 */
export function sensitivityBound(shape: MatrixShape, change: number = 1): bigint {
  const determinant = hadamardBound(shape);
  return (BigInt(checkWhole("change", change, 0)) + 2n) * BigInt(shape.columns) * determinant;
}

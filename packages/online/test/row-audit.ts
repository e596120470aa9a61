// Checks `rows` from the outside, by what its inspection shows before and after each arrival.
import assert from "node:assert/strict";
import { exact } from "../../../test/support/optimum.js";

const lastGroup = (k) => (k * k).toString(2).length - 1;
const isFull = (row) => !row.slots.includes(null);
const jobsOf = (row) => row.slots.filter((id) => id !== null);
const withRole = (rows, ...roles) => rows.filter((row) => roles.includes(row.role));
const rowsLeft = (rows) => rows.length - withRole(rows, "removed").length;

/** `groups` has the group that each job joined, or Infinity for one that is small by now. */
function checkStructure(rows, groups) {
  const k = rowsLeft(rows);
  assert.ok(withRole(rows, "removed").every(isFull), "a removed row has a free slot");
  if (k <= 49) return assert.equal(withRole(rows, "open").length, k);

  const last = lastGroup(k);
  const paired = withRole(rows, "pure", "mixed");
  assert.equal(paired.length, 2 * (last + 1));
  for (let group = 0; group <= last; group++) {
    const [pure, mixed] = ["pure", "mixed"].map((role) =>
      paired.find((row) => row.role === role && row.group === group),
    );
    assert.ok(
      jobsOf(pure).every((id) => groups[id] === group),
      "a stranger in a pure row",
    );
    assert.ok(
      jobsOf(mixed).every((id) => groups[id] === group || groups[id] > last),
      "a stranger in a mixed row",
    );
    assert.ok(!isFull(pure) || !isFull(mixed), "both rows of a group are full");
  }
  const small = withRole(rows, "small");
  assert.equal(small.length, Math.floor(k / 2) - 2 * (last + 1));
  assert.ok(!small.some(isFull), "a small row is full");
  assert.ok(
    small.every((row) => jobsOf(row).every((id) => groups[id] > last)),
    "a large job in a small row",
  );
  const free = withRole(rows, "free");
  assert.equal(free.length, Math.ceil(k / 2));
  assert.ok(
    free.every((row) => jobsOf(row).length === 0),
    "a job in a free row",
  );
}

/** Names the repair that an arrival called for, from the rows before it and the count after. */
function repairOf(before, after, group) {
  const k = rowsLeft(before);
  if (after === k) return "none";
  if (after <= 49) return `structure ends at ${after}`;
  const last = lastGroup(k);
  if (lastGroup(after) === last) return group > last ? "small row" : "case 1";
  if (group === last) return "case 2";
  const full = before.some((row) => row.group === last && isFull(row));
  return `${group > last ? "small row with merge" : "case 3"}${full ? ", full row" : ""}`;
}

/** Returns a function that adds a job, checks everything, and names the repair. */
export function audited(scheduler) {
  const { machines, cap } = scheduler;
  const groups = [];
  const homes = [];
  let rows = scheduler.rows();
  let top = 0;
  checkStructure(rows, groups);

  return (size) => {
    const id = groups.length;
    const digits = exact(size).toString(2).length;
    top = Math.max(top, digits);
    const group = size === 0 ? Infinity : top - digits;
    groups.push(group);

    const k = rowsLeft(rows);
    const allowed =
      k <= 49
        ? withRole(rows, "open")
        : group > lastGroup(k)
          ? withRole(rows, "small")
          : rows.filter((row) => row.group === group);
    const [lightest] = scheduler.loads
      .map((load, machine) => ({ load, machine }))
      .filter(({ machine }) => allowed.some((row) => row.slots[machine] === null))
      .sort((a, b) => a.load - b.load);
    assert.equal(scheduler.add(id, size).machine, lightest.machine);

    const before = rows;
    rows = scheduler.rows();
    homes.push([rows.findIndex((row) => row.slots[lightest.machine] === id), lightest.machine]);
    assert.equal(rows.length, cap);
    assert.ok(rows.every((row) => row.slots.length === machines));
    assert.ok(
      homes.every(([row, machine], job) => rows[row].slots[machine] === job),
      "a job changed its slot",
    );
    assert.equal(
      rows.reduce((sum, row) => sum + jobsOf(row).length, 0),
      groups.length,
    );
    checkStructure(rows, groups);
    return repairOf(before, rowsLeft(rows), group);
  };
}

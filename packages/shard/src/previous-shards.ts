// An earlier plan, in terms of today's tests.
import { EvenkeelError, type Placement } from "@evenkeel/core";
import type { NamedPlan } from "@evenkeel/io";
import { groupBy } from "./names/group-by.js";
import type { Test } from "./names/list-tests.js";
import { matchPaths } from "./names/match-paths.js";
import { parseName } from "./names/paths.js";

/** A table lists only machines that have jobs, and in any order, so their numbers count. */
function shardNumbers({ plan, machineNames }: NamedPlan): (machine: number) => number {
  const numbered =
    machineNames?.length === plan.machines &&
    machineNames.every((name) => /^[1-9]\d{0,5}$/.test(name));
  return (machine) => (numbered ? Number(machineNames[machine]) - 1 : machine);
}

/** Holds only the tests that the plan has. */
export function previousShards(previous: NamedPlan, tests: readonly Test[]): Placement {
  const { ids, assignment } = previous?.plan ?? {};
  if (!Array.isArray(ids) || !Array.isArray(assignment) || ids.length !== assignment.length) {
    throw new EvenkeelError(
      "INVALID_INPUT",
      "the previous shards need a plan with ids and assignment; pass what planShards returned",
    );
  }
  const shardOf = shardNumbers(previous);
  const entries = ids.map((id, job) => ({
    ...parseName(String(id)),
    shard: shardOf(assignment[job]),
  }));
  const byName = groupBy(entries, ({ path, rest }) => path + rest);
  const matches = matchPaths(
    tests.map(({ path }) => path),
    entries.map(({ path }) => path),
  );
  const kept = tests.flatMap(({ id, path, rest }) => {
    const found = (matches.get(path) ?? []).flatMap((match) => byName.get(match + rest) ?? []);
    return found.length === 1 ? [{ id, shard: found[0].shard }] : [];
  });
  return {
    machines: kept.reduce((count, { shard }) => Math.max(count, shard + 1), 1),
    cap: previous.plan.cap,
    ids: kept.map(({ id }) => id),
    sizes: kept.map(() => 0),
    assignment: kept.map(({ shard }) => shard),
  };
}

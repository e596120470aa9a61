import fc from "fast-check";
import { expect, test } from "vitest";
import { MOST_LANES, numberedJobs, pictureOf } from "../src/picture.js";

test("a picture stays small, yet each lane accounts for all of its jobs and load", () => {
  const job = fc.record({ size: fc.nat(1000), machine: fc.nat(), moved: fc.boolean() });
  const lists = fc.array(job, { maxLength: 2000, size: "max" });
  const property = fc.property(fc.integer({ min: 1, max: 50 }), lists, (machines, jobs) => {
    const sizes = jobs.map(({ size }) => size);
    const assignment = jobs.map(({ machine }) => machine % machines);
    const on = (machine) => jobs.filter((_, i) => assignment[i] === machine);
    const total = (list, key) => list.reduce((sum, item) => sum + item[key], 0);
    const scale = Math.max(...Array.from({ length: machines }, (_, i) => total(on(i), "size")));
    const markOf = (i) => (jobs[i].moved ? "moved" : "plain");
    const describe = numberedJobs(sizes);
    const { lanes } = pictureOf({
      machines,
      cap: null,
      sizes,
      assignment,
      scale,
      describe,
      markOf,
    });

    expect(lanes).toHaveLength(Math.min(machines, MOST_LANES));
    expect(lanes.flatMap((lane) => lane.blocks).length).toBeLessThan(750);
    expect(Math.max(...lanes.map((lane) => lane.load))).toBe(scale);
    for (const { machine, blocks } of lanes) {
      const moved = blocks.filter(({ mark }) => mark === "moved");
      expect(total(blocks, "size")).toBe(total(on(machine), "size"));
      expect(total(blocks, "jobs")).toBe(on(machine).length);
      expect(total(moved, "jobs")).toBe(total(on(machine), "moved"));
    }
  });
  fc.assert(property, { numRuns: 25 });
});

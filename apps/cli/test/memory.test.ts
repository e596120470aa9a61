import { expect, test } from "vitest";
import { sandbox } from "./command.js";

const withHeap = (megabytes) => ({
  env: { ...process.env, NODE_OPTIONS: `--max-old-space-size=${megabytes}` },
});
const many = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("");

test.each([
  ["a table", () => `id,size\n${many(150_000, (i) => `job-${i},${i % 97}\n`)}`],
  ["JSON", () => many(150_000, (i) => `{"id":"job-${i}","size":${i % 97}}\n`)],
])(
  "%s that is too large for the heap is refused, and fits in the heap that is named",
  (_, text) => {
    const { run } = sandbox({ jobs: text() });
    const { status, stderr } = run("split jobs --machines 4", "", withHeap(24));
    expect(stderr).toMatch(/^error: jobs needs about \d+ MB .*--max-old-space-size=\d+\n$/);
    expect(status).toBe(2);
    expect(run("split jobs --machines 4", "", withHeap(/about (\d+)/.exec(stderr)[1])).status).toBe(
      0,
    );
  },
);

test("files that each fit are refused if together they do not", () => {
  const names = [..."abcdefgh"];
  const { run } = sandbox(
    Object.fromEntries(names.map((name) => [name, many(40_000, (i) => `${name}${i},5\n`)])),
  );
  const { stderr } = run(["split", ...names, "--machines", "4"], "", withHeap(40));
  expect(stderr).toMatch(/^error: [b-h] needs about \d+ MB of memory with the other files/);
  expect(Number(/about (\d+)/.exec(stderr)[1])).toBeGreaterThan(80);
});

test("one wide row counts for all rows", () => {
  const { run } = sandbox({
    jobs: `id,size${",".repeat(4000)}\n${many(5000, (i) => `j${i},1\n`)}`,
  });
  expect(run("split jobs --machines 4", "", withHeap(40)).stderr).toMatch(
    /^error: jobs needs about/,
  );
});

test("a column that was chosen by content is named in every format", () => {
  const { run } = sandbox({ jobs: "name,state,tries\na,ok,1\nb,ok,2\n" });
  for (const format of ["table", "json", "csv"]) {
    expect(run(`split jobs --machines 2 --format ${format}`).stderr).toMatch(
      /sizes from column "tries"/,
    );
  }
});

// Sets each proved bound beside the worst case found, in docs/adversaries.md.
// Run it with `node scripts/run.js scripts/worst-cases.ts`. The figures do not depend on the machine.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { adversaries, duel, exactRate, findWorstInput, type Shape } from "@evenkeel/adversary";
import { EvenkeelError, type SchedulerAlgorithm } from "@evenkeel/core";
import { onlineAlgorithms } from "@evenkeel/online";
import { ordinalAlgorithms } from "@evenkeel/ordinal";
import { robustAlgorithms } from "@evenkeel/robust";
import { format, resolveConfig } from "prettier";

const PAGE = fileURLToPath(new URL("../docs/adversaries.md", import.meta.url));
const START = "<!-- worst-cases:start -->";
const END = "<!-- worst-cases:end -->";

const SCHEDULERS = [...onlineAlgorithms, ...robustAlgorithms];
const TRIES = 10_000;
const MAX_SIZE = 1_000_000;

interface Setting {
  readonly machines: number;
  readonly cap: number | null;
}

interface Finding {
  readonly ratio: number;
  readonly promised: number | null;
  readonly violated: boolean;
  readonly source: string;
}

/** Each algorithm is shown in the first setting of each group that it applies to. */
const SETTINGS: Setting[][] = [
  [
    { machines: 4, cap: 4 },
    { machines: 2, cap: 6 },
    { machines: 2, cap: 2 },
  ],
  [
    { machines: 4, cap: null },
    { machines: 2, cap: null },
  ],
  [{ machines: 140, cap: 140 }],
];

const PATTERN_SHAPES: Shape[] = [
  { machines: 2, cap: 2 },
  { machines: 2, cap: 3 },
  { machines: 2, cap: 6 },
  { machines: 3, cap: 3 },
  { machines: 3, cap: 4 },
  { machines: 4, cap: 3 },
  { machines: 4, cap: 4 },
];

function figure(value: number | null): string {
  return value === null ? "none" : String(Number(value.toFixed(4)));
}

function table(title: string, header: string[], rows: (string | number)[][]): string {
  const lines = [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  return `### ${title}\n\n${lines.join("\n")}`;
}

function gameRows(): (string | number)[][] {
  return adversaries.map(({ name, opponent }) => {
    const algorithm = SCHEDULERS.find((candidate) => candidate.name === opponent);
    if (algorithm === undefined) throw new Error(`${name} names an unknown opponent, ${opponent}`);
    const { settings, bound, ratio } = duel(name, algorithm.create);
    const { machines, cap } = settings;
    return [`\`${name}\``, `\`${opponent}\``, machines, cap, figure(bound), figure(ratio)];
  });
}

/**
 * Every m-th job has size 1, and the rest have size 0. This ruins rules that take turns, at sizes
 * that neither the search nor `geometric` reaches. The optimum shares out the k jobs of size 1.
 */
function stripes(
  algorithm: SchedulerAlgorithm,
  machines: number,
  cap: number,
): Omit<Finding, "source"> {
  const scheduler = algorithm.create({ machines, cap, maxSize: MAX_SIZE });
  for (let id = 0; id < machines * cap; id++) scheduler.add(id, Number(id % machines === 0));
  const ratio = scheduler.makespan / Math.ceil(cap / machines);
  const promised = scheduler.guarantee.ratio;
  return { ratio, promised, violated: ratio > promised };
}

function* findings(algorithm: SchedulerAlgorithm, { machines, cap }: Setting): Generator<Finding> {
  if (machines * (cap ?? 1) <= 24) {
    const options = { machines, cap, maxSize: MAX_SIZE, tries: TRIES };
    yield { ...findWorstInput(algorithm.create, options), source: "search" };
  }
  if (cap === null) return;
  yield { ...stripes(algorithm, machines, cap), source: "stripes" };
  for (const { name, capCounts } of adversaries) {
    if (capCounts === "classes" && algorithm.capCounts === "jobs") continue;
    try {
      const result = duel(name, algorithm.create, { machines, cap });
      // Speeds change the guarantee, and a row has room for one.
      if (result.settings.speeds === undefined) yield { ...result, source: `\`${name}\`` };
    } catch (error) {
      if (!(error instanceof EvenkeelError && error.code === "NOT_APPLICABLE")) throw error;
    }
  }
}

function schedulerRow(algorithm: SchedulerAlgorithm, setting: Setting): (string | number)[] {
  const found = [...findings(algorithm, setting)];
  const broken = found.find((finding) => finding.violated);
  if (broken) throw new Error(`${algorithm.name} breaks its guarantee: ${JSON.stringify(broken)}`);
  const { promised, ratio, source } = found.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const { machines, cap } = setting;
  return [`\`${algorithm.name}\``, machines, figure(cap), figure(promised), figure(ratio), source];
}

function schedulerRows(): (string | number)[][] {
  return SCHEDULERS.flatMap((algorithm) =>
    SETTINGS.flatMap((group) => {
      const setting = group.find((one) => algorithm.applies({ ...one, maxSize: MAX_SIZE }));
      return setting === undefined ? [] : [schedulerRow(algorithm, setting)];
    }),
  );
}

function patternRows(): (string | number)[][] {
  return PATTERN_SHAPES.map((shape) => [
    shape.machines,
    shape.cap,
    ...ordinalAlgorithms.flatMap(({ create }) => {
      const pattern = create(shape);
      return [figure(pattern.rate), figure(exactRate(pattern).rate)];
    }),
  ]);
}

const page = readFileSync(PAGE, "utf8");
const [start, end] = [page.indexOf(START), page.indexOf(END)];
if (start < 0 || end < start) throw new Error(`${PAGE} needs the lines ${START} and ${END}`);

const rateColumns = ordinalAlgorithms.flatMap(({ name }) => [`\`${name}\` proved`, "exact"]);
const parts = [
  page.slice(0, start + START.length),
  table("Schedulers", ["algorithm", "m", "k", "proved", "worst found", "by"], schedulerRows()),
  table("Lower bounds", ["game", "against", "m", "k", "bound", "forced"], gameRows()),
  table("Patterns", ["m", "k", ...rateColumns], patternRows()),
  page.slice(end),
];
const style = { ...(await resolveConfig(PAGE)), filepath: PAGE };
writeFileSync(PAGE, await format(parts.join("\n\n"), style));

// The TRX files of `dotnet test` and Visual Studio. The unit is the class. A result has only the id
// of its test, and the definitions that name the classes come after the results.
import { quote } from "@evenkeel/core/internal";
import type { Context } from "../../context.js";
import type { Attributes } from "../../text/parse-xml.js";
import type { Report } from "../report.js";
import { type Outcome, Tally } from "../tally.js";
import type { XmlDialect } from "./dialect.js";
import { classOf, withinClass } from "./dotnet-names.js";

/** .NET's TimeSpan: days if there are any, then hours, minutes and seconds. */
const TIME_SPAN = /^(?:(\d{1,8})\.)?(\d\d?):(\d\d):(\d\d(?:\.\d+)?)$/;

interface Result {
  readonly testId: string | undefined;
  readonly testName: string;
  readonly seconds: number;
  readonly outcome: Outcome;
}

function outcomeOf(outcome: string = ""): Outcome {
  if (outcome === "NotExecuted") return "skipped";
  if (/^(?:Failed|Error|Timeout|NotRunnable)$/.test(outcome)) return "failed";
  return /^(?:Aborted|Disconnected|InProgress|Pending)$/.test(outcome) ? "unrun" : "passed";
}

/** The logger cuts a name at its last dot, even within the arguments. Old ones add the assembly. */
function classIn({ className = "", name = "" }: Attributes): string {
  const cut = className.includes("(") && !className.endsWith(")");
  return cut ? classOf(`${className}.${name}`) : className.split(", ", 1)[0];
}

export class Trx implements XmlDialect {
  readonly #results: Result[] = [];
  readonly #classes = new Map<string | undefined, string>();
  readonly #context: Context;
  #definition: string | undefined;
  /** The last result, until it closes or turns out to hold rows. */
  #open: Result | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  open(element: string, attributes: Attributes, line: number): void {
    if (element === "UnitTest") this.#definition = attributes.id;
    if (element === "TestMethod") this.#classes.set(this.#definition, classIn(attributes));
    // The rows of a data-driven test count, and not the result that sums them up.
    if (element !== "UnitTestResult" || attributes.resultType === "DataDrivenTest") return;
    const { testId, testName, duration, outcome } = attributes;
    const seconds = this.#secondsOf(duration, line);
    this.#open = { testId, testName: testName || "unnamed", seconds, outcome: outcomeOf(outcome) };
  }

  close(element: string): void {
    if (element !== "UnitTestResult" || this.#open === undefined) return;
    this.#results.push(this.#open);
    this.#open = undefined;
  }

  finish(): Report {
    const tally = new Tally();
    for (const { testId, testName, seconds, outcome } of this.#results) {
      const [owner, id] = withinClass(this.#classes.get(testId) || classOf(testName), testName);
      tally.add(owner, id || undefined, seconds, outcome);
    }
    return { format: "TRX", tests: tally.tests() };
  }

  #secondsOf(duration: string | undefined, line: number): number {
    if (!duration || duration.startsWith("-")) return 0;
    const [whole, days = 0, hours, minutes, seconds] = TIME_SPAN.exec(duration.trim()) ?? [];
    if (whole === undefined) {
      const message = `the duration ${quote(duration)} is not hh:mm:ss; write the report again`;
      throw this.#context.error("INVALID_SIZE", line, message);
    }
    return ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
  }
}

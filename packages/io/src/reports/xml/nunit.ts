// The result files of NUnit 3 and later (`test-run`), and of NUnit 2 (`test-results`). The unit is
// the class, whose fixture has a time that includes its one-time set-up.
import type { Attributes } from "../../text/parse-xml.js";
import type { Report } from "../report.js";
import { type Outcome, Tally } from "../tally.js";
import type { XmlDialect } from "./dialect.js";
import { classOf, withinClass } from "./dotnet-names.js";
import type { TimeReader } from "./times.js";

interface Suite {
  /** That of the fixture that it is or is in, if the report gives it. */
  readonly className: string | undefined;
  readonly seconds: number;
}

function outcomeOf({ result, label, executed }: Attributes): Outcome {
  if (result === "Cancelled" || label === "Cancelled") return "unrun";
  if (/^(?:Failed|Failure|Error|NotRunnable)$/.test(result ?? "")) return "failed";
  return result === "Skipped" || executed === "False" ? "skipped" : "passed";
}

export class NUnit implements XmlDialect {
  readonly #tally = new Tally();
  readonly #suites: Suite[] = [];
  readonly #secondsOf: TimeReader;

  constructor(secondsOf: TimeReader) {
    this.#secondsOf = secondsOf;
  }

  open(element: string, attributes: Attributes, line: number): void {
    if (element !== "test-suite" && element !== "test-case") return;
    const { type, name = "unnamed", classname, fullname } = attributes;
    const seconds = this.#secondsOf(attributes.duration ?? attributes.time, line);
    const around = this.#suites.at(-1)?.className;
    if (element === "test-case") {
      // An inherited case may name the class that it is written in, so its fixture comes first.
      const className = around ?? classname ?? classOf(fullname ?? name);
      const [owner, id] = withinClass(className, fullname ?? name);
      return this.#tally.add(owner, id, seconds, outcomeOf(attributes));
    }
    const fixture = type === "TestFixture";
    const className = fixture ? (classname ?? fullname) : around;
    this.#suites.push({ className, seconds: fixture ? seconds : 0 });
    this.#tally.openSuite();
  }

  close(element: string): void {
    if (element === "test-suite") this.#tally.closeSuite(this.#suites.pop()?.seconds ?? 0);
  }

  finish(): Report {
    return { format: "NUnit XML", tests: this.#tally.tests() };
  }
}

// The root element says which kind of report an XML file is.
import type { Context } from "../../context.js";
import { walkXml } from "../../text/parse-xml.js";
import type { Report } from "../report.js";
import type { XmlDialect } from "./dialect.js";
import { JUnit } from "./junit.js";
import { NUnit } from "./nunit.js";
import { type TimeReader, withTimes } from "./times.js";
import { Trx } from "./trx.js";

function dialectOf(root: string, secondsOf: TimeReader, context: Context): XmlDialect | null {
  if (root === "testsuites" || root === "testsuite") return new JUnit(secondsOf, context);
  if (root === "test-run" || root === "test-results") return new NUnit(secondsOf);
  return root === "TestRun" ? new Trx(context) : null;
}

/** Undefined if the XML is something else. */
export function readXmlReport(text: string, context: Context): Report | undefined {
  const read = (secondsOf: TimeReader): XmlDialect | null | undefined => {
    let dialect: XmlDialect | null | undefined;
    walkXml(text, context, {
      open(element, attributes, line) {
        if (dialect === undefined) dialect = dialectOf(element, secondsOf, context);
        dialect?.open?.(element, attributes, line);
      },
      close: (element) => dialect?.close?.(element),
    });
    return dialect;
  };
  return withTimes(context, read)?.finish();
}

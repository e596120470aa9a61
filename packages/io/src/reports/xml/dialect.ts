import type { XmlVisitor } from "../../text/parse-xml.js";
import type { Report } from "../report.js";

/** Sees every element of one kind of XML report, and then gives the result. */
export interface XmlDialect extends XmlVisitor {
  finish(): Report;
}

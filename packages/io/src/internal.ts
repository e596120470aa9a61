// For the other Evenkeel packages only. Anything here may change in any release.
export { csvCell, jsonString } from "./text/csv-cell.js";
export { type JobEvent, parseEvent, startsWithEvent } from "./events.js";
export { createLineDecoder } from "./text/line-decoder.js";
export { formatNumber, formatNumbers, formatPercent } from "./write/number-format.js";
export {
  csvLine,
  paint,
  type Row,
  type RowsOptions,
  rowsToCsv,
  rowsToTable,
} from "./write/rows.js";
export { pad, shorten, textWidth, wrap } from "./write/text-width.js";
export { PATH_OPTIONS } from "./reports/junit.js";
export { readReport } from "./read-report.js";
export { medianTime, type Report, sumByName, type TestTime } from "./reports/report.js";
export { TIMINGS_FORMAT, writeTimingsFile } from "./reports/timings-file.js";
export { parseQuantity } from "./cells/quantity.js";
export { readRows, type RowFile } from "./read-rows.js";
export { scale, unitNamed } from "./cells/units.js";

// For the other Evenkeel packages only. Anything here may change in any release.
export { csvCell, jsonString } from "./csv-cell.js";
export { formatNumber, formatNumbers, formatPercent } from "./number-format.js";
export { csvLine, paint, type Row, type RowsOptions, rowsToCsv, rowsToTable } from "./rows.js";
export { pad, shorten, textWidth } from "./text-width.js";

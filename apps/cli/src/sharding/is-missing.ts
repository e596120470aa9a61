import { statSync } from "node:fs";
import { STDIN } from "../input.js";

/** Any other fault is left for the reading to report: another shard may well have the file. */
export function isMissing(path: string): boolean {
  try {
    return path !== STDIN && path !== "" && !statSync(path);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT";
  }
}

import { problemOf } from "../problem.js";
import type { Report } from "./report.js";
import { type Reply, type Request, tasks } from "./tasks.js";

const REPORT_MS = 80;

/** The worker's side: one request in, progress and then one answer out. */
export function answerRequests(): void {
  const send = (reply: Reply): void => self.postMessage(reply);
  self.addEventListener("message", ({ data }: MessageEvent<Request>) => {
    let last = { doing: "", time: 0 };
    const report: Report = (doing, done) => {
      const time = performance.now();
      if (doing === last.doing && time - last.time < REPORT_MS) return;
      last = { doing, time };
      send({ kind: "progress", doing, done });
    };
    try {
      send({ kind: "output", output: tasks[data.task](data.input as never, report) });
    } catch (error) {
      send({ kind: "problem", problem: problemOf(error) });
    }
  });
}

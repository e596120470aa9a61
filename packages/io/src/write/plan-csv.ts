import { csvCell } from "../text/csv-cell.js";
import { CHUNK, type FullPlan } from "./full-plan.js";

export function* csvChunks({ plan, machineNames }: FullPlan): Generator<string> {
  const { ids, sizes, assignment, classes } = plan;
  const endings = machineNames.map((name) => `,${csvCell(name)}${classes ? "," : "\n"}`);
  let text = classes ? "id,size,machine,class\n" : "id,size,machine\n";
  for (let job = 0; job < ids.length; job++) {
    text += `${csvCell(String(ids[job]))},${sizes[job]}${endings[assignment[job]]}`;
    const jobClass = classes?.[job];
    if (classes) text += typeof jobClass === "string" ? `${csvCell(jobClass)}\n` : "\n";
    if (text.length < CHUNK) continue;
    yield text;
    text = "";
  }
  yield text;
}

// A bar chart as a small SVG. It has no background, and its colours read on white and on black.
import { percent } from "./measure.js";

export interface Bar {
  readonly label: string;
  readonly share: number;
  readonly ours: boolean;
}

const WIDTH = 720;
const LABELS = 290;
const LONGEST = 360;
const TOP = 40;
const ROW = 24;

function text(x: number, y: number, content: string, attributes = ""): string {
  const safe = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}"${attributes}>${safe}</text>`;
}

export function barChart(title: string, bars: readonly Bar[]): string {
  const largest = Math.max(...bars.map((bar) => bar.share)) || 1;
  const height = TOP + ROW * bars.length + 4;
  const rows = bars.flatMap(({ label, share, ours }, i) => {
    const y = TOP + ROW * i;
    const length = Math.max(2, Math.round((LONGEST * share) / largest));
    const style = ours ? ' fill="#2b7de9" font-weight="bold"' : "";
    return [
      text(LABELS - 8, y + 13, label, ` text-anchor="end"${style}`),
      `<rect x="${LABELS}" y="${y}" width="${length}" height="17"${ours ? ' fill="#2b7de9"' : ""}/>`,
      text(LABELS + length + 6, y + 13, percent(share, ours ? 3 : 2), style),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${WIDTH}" height="${height}" ` +
      `viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="14" fill="#767d86">`,
    `<title>${title}</title>`,
    text(WIDTH / 2, 20, title, ' text-anchor="middle" font-weight="bold"'),
    ...rows,
    "</svg>\n",
  ].join("\n");
}

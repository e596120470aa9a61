// Serves the built page to this computer alone: `serve [PORT]`.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const HOST = "127.0.0.1";
const USUAL_PORT = 4173;

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const page = new URL("dist/index.html", import.meta.url);
if (!existsSync(page)) refuse("The playground is not built yet; run `pnpm build` first.");

const asked = process.argv.slice(2).find((argument) => argument !== "--");
if (asked !== undefined && !(/^\d+$/.test(asked) && Number(asked) <= 65_535)) {
  refuse(`The port must be a number up to 65535, not ${JSON.stringify(asked)}.`);
}

const server = createServer((request, response) => {
  const found = /^\/(index\.html)?(\?|$)/.test(request.url ?? "") && existsSync(page);
  response.writeHead(found ? 200 : 404, {
    "content-type": `text/${found ? "html" : "plain"}; charset=utf-8`,
    "cache-control": "no-store",
  });
  response.end(found ? readFileSync(page) : "Not found\n");
});

server.on("listening", () => {
  const { port } = server.address() as AddressInfo;
  console.log(`The playground is at http://${HOST}:${port}/ (Ctrl+C stops it)`);
});
server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE" && asked === undefined) server.listen(0, HOST);
  else refuse(`Cannot serve: ${error.message}. Give another port, or 0 for any free one.`);
});
server.listen(Number(asked ?? USUAL_PORT), HOST);

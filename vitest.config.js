import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: {
    // Tests import the sources, so one package can be worked on with nothing built.
    alias: [
      { find: /^@evenkeel\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@evenkeel\/(\w+)\/(\w+)$/, replacement: `${root}packages/$1/src/$2.ts` },
    ],
  },
  test: {
    root,
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    exclude: ["**/node_modules/**", "**/fixtures/**"],
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: "100%",
    // These only catch a hang. Speed belongs to the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});

// Loaded before a program that process-cost.ts measures. Its last line is then what it used.
process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));

import { runTool } from "./task";

process.exitCode = await runTool("@biomejs/biome:biome", ["check", ...process.argv.slice(2)]);

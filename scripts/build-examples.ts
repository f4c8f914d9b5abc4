import path from "node:path";
import { type BuiltContract, buildContract } from "@/contract/toolchain/build-contract";
import { EXAMPLES, exampleSource } from "@/contract/toolchain/examples";
import { progress, ROOT } from "./task";

/** Builds the demo's contracts into a folder, and gives each by its file. */
export async function buildExamples(
  folder = path.join(ROOT, "contract/build"),
): Promise<Map<string, BuiltContract>> {
  const built = new Map<string, BuiltContract>();
  for (const name of EXAMPLES) {
    const output = path.join(folder, `${name}.wasm`);
    built.set(output, await buildContract({ source: exampleSource(name), output, onProgress: progress }));
  }
  return built;
}

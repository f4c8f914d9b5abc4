import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "./package-root";
import type { OnProgress } from "./tools";

/** The contracts that the demo runs, each built from contract/examples/NAME.ts. */
export const EXAMPLES = ["guestbook-v1", "guestbook-v2", "guestbook-v3"] as const;
export type Example = (typeof EXAMPLES)[number];

/** Where the published package keeps them ready-made, so that the demo needs no compiler. */
export const PACKAGED_EXAMPLES = "dist/examples";

export function exampleSource(name: Example): string {
  return path.join(packageRoot(), "contract/examples", `${name}.ts`);
}

/** In a checkout this is always the build of today's sources. */
export async function loadExample(name: Example, onProgress?: OnProgress): Promise<Uint8Array> {
  const root = packageRoot();
  const packaged = path.join(root, PACKAGED_EXAMPLES, `${name}.wasm`);
  const isCheckout = existsSync(path.join(root, "scripts"));
  if (!isCheckout && existsSync(packaged)) return new Uint8Array(readFileSync(packaged));
  const { buildContract } = await import("./build-contract");
  return (await buildContract({ source: exampleSource(name), onProgress })).code;
}

import { readFile } from "node:fs/promises";
import { join } from "node:path";

/** Other people's binaries are never committed. Tests that need them are skipped unless this names their folder. */
export const REAL_CONTRACTS = process.env.AIRLOCK_REAL_CONTRACTS;

export async function readRealContract(name: string): Promise<Uint8Array> {
  return new Uint8Array(await readFile(join(REAL_CONTRACTS ?? "", `${name}.wasm`)));
}

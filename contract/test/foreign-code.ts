import { wat } from "@/test/wat";

/** A contract that knows nothing of the library: `start` succeeds and `broken` traps. */
export const FOREIGN_CODE = wat(`(module (func (export "start")) (func (export "broken") unreachable))`);

export function leaving(method: string): object {
  return { leaves_governance: true, init_call: { method, args: "", gas: "5000000000000" } };
}

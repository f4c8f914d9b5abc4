import { type BuildOptions, buildContract } from "@/contract/toolchain/build-contract";
import { writeWhole } from "@/contract/toolchain/cache";
import { AirlockError, hasCode } from "@/lib/near/error";
import type { Stamp } from "@/lib/review/source/recipe";
import { tell } from "../terminal";
import { applyStamp } from "./apply-stamp";
import { buildSealed, OWN_VERSIONS } from "./build-sealed";
import { withCheckout } from "./checkout";
import { readWorkTree } from "./read-work-tree";

const UNRESOLVED_HINT =
  "A stamped build has only the commit's files and the packages of its package-lock.json. Commit what is missing; npm install --package-lock-only writes that file.";

/** It builds from a fresh checkout, exactly as `verify --rebuild` will, so that what is stamped can be reproduced. */
export async function buildStamped({
  source,
  output,
  force,
  repo,
}: BuildOptions & { output: string; repo?: string }): Promise<{ code: Uint8Array; stamp: Stamp }> {
  if (!output.endsWith(".wasm")) {
    const hint = "Name a file such as build/contract.wasm.";
    throw new AirlockError("BAD_OUTPUT", `The output, ${output}, is not a .wasm file.`, { hint });
  }
  const { folder, isPushed, ...origin } = await readWorkTree(source, output, repo);
  const stamp: Stamp = { kind: "stamp", ...origin, versions: OWN_VERSIONS };
  // The build that the author has been testing, if this folder has all that it needs.
  const usual = await buildContract({ source, force, onProgress: (step) => tell([step]) }).catch(() => null);
  const sealed = await withCheckout(folder, stamp.commit, (checkout) =>
    buildSealed(checkout, stamp.entry),
  ).catch((error: unknown) => {
    if (!usual || !hasCode(error, "BUNDLE_FAILED")) throw error;
    throw new AirlockError(error.code, error.message, { hint: UNRESOLVED_HINT });
  });
  const code = applyStamp(sealed, stamp);
  writeWhole(output, code);
  const warnings = [
    usual &&
      !Buffer.from(usual.code).equals(sealed) &&
      "The commit builds to other code than this folder does: its installed packages or line endings differ. Test the stamped file.",
    !stamp.repository &&
      "The clone has no HTTPS or SSH remote, so the stamp names no repository and owners will need a copy. To name one, add --repo URL.",
    stamp.repository && !isPushed && "Push the commit, so that owners can fetch it.",
  ];
  tell(warnings.map((text) => text && { text, style: "yellow" }));
  return { code, stamp };
}

import { revealLine } from "@/lib/near/text";
import { STRANGER } from "@/lib/review/behaviour/call-request";
import { type Copy, codeOf, type Played } from "@/lib/review/rehearsal/copy";
import type { SucceededRehearsal } from "@/lib/review/rehearsal/model";
import { readCopy } from "@/lib/review/rehearsal/read-copy";
import { listMethods } from "@/lib/wasm/methods";
import { findUpgradeMethods, type MethodSearch } from "./find-methods";

/** Whether a stranger can deploy, before and after: by a method that is new or whose name suggests it, or with `every` by any. */
export async function findOpenMethods(
  { before, after }: Played,
  { named, ignored, every }: { named: string[]; ignored: string[]; every: boolean },
): Promise<SucceededRehearsal["openMethods"]> {
  const old = listMethods(codeOf(before));
  const among: MethodSearch["among"] = (method, likely) =>
    !ignored.includes(method) && (every || likely || !old.includes(method));
  const openOn = async (copy: Copy): Promise<string[]> =>
    (await findUpgradeMethods(copy, { among, named, strangersOnly: true })).methods.map(({ method }) =>
      revealLine(method),
    );
  return { before: await openOn(before), after: await openOn(after) };
}

/** The steps of an interface that a hook of the new code allows to anyone, and that were closed before. */
export async function findOpenedSteps({ before, after }: Played): Promise<string[]> {
  const read = (copy: Copy) =>
    readCopy(copy, STRANGER).then(
      ({ permissions }) => permissions,
      () => null,
    );
  const is = await read(after);
  const was = is?.propose || is?.accept ? await read(before) : null;
  return (["propose", "accept"] as const).filter((step) => was && is?.[step] && !was[step]);
}

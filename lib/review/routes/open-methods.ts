import { revealLine } from "@/lib/near/text";
import { STRANGER } from "@/lib/review/behaviour/call-request";
import type { Copy, Played } from "@/lib/review/rehearsal/copy";
import type { SucceededRehearsal } from "@/lib/review/rehearsal/model";
import { readCopy } from "@/lib/review/rehearsal/read-copy";
import { findUpgradeMethods, type MethodSearch } from "./find-methods";

/**
 * Whether a stranger can deploy. Every method of the new code is tried. Of the live code, unless `every` is set,
 * only those that are open afterwards or whose name suggests an upgrade.
 */
export async function findOpenMethods(
  played: Played,
  { named, ignored, every }: { named: string[]; ignored: string[]; every: boolean },
): Promise<SucceededRehearsal["openMethods"]> {
  async function openOn(copy: Copy, tried: NonNullable<MethodSearch["among"]>): Promise<string[]> {
    const among: MethodSearch["among"] = (method, likely) =>
      !ignored.includes(method) && tried(method, likely);
    return (await findUpgradeMethods(copy, { among, named, strangersOnly: true })).methods.map(
      ({ method }) => method,
    );
  }
  const after = await openOn(played.after, () => true);
  const before = await openOn(played.before, (method, likely) => every || likely || after.includes(method));
  return { before: before.map((name) => revealLine(name)), after: after.map((name) => revealLine(name)) };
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

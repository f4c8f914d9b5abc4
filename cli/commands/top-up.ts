import { AirlockError } from "@/lib/near/error";
import { parseNear } from "@/lib/near/units";
import type { ExitCode } from "../exit-codes";
import { openSession, planFor } from "../session";
import { type SigningOptions, submit } from "../submit";

export async function topUp(account: string, near: string, options: SigningOptions): Promise<ExitCode> {
  const amount = parseNear(near);
  if (amount === 0n) throw new AirlockError("INVALID_AMOUNT", "The amount must be above zero.");
  const session = await openSession(account, options);
  return submit(session, planFor(session, { kind: "top-up", amount }));
}

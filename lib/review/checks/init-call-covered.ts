import { revealLine } from "@/lib/near/text";
import type { Evidence } from "@/lib/review/evidence";
import { note, type Result } from "./result";

export function checkInitCallCovered({ adapter, initCall, routed }: Evidence): Result {
  if (routed || adapter.capabilities.initCall !== "at-deploy") return null;
  const title = "The migration call is outside the delay";
  const power = "runs as the contract itself, and neither the checksum nor the delay covers it";
  if (!initCall) {
    return note(
      title,
      `Whoever deploys may add a call that ${power}. This review is of a deploy without one.`,
    );
  }
  return note(title, `${revealLine(initCall.method)} ${power}. Agree on it with the other owners first.`);
}

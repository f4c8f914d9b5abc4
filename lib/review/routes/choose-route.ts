import type { InitCall } from "@/lib/governance/model";
import type { Delivery, Route } from "@/lib/governance/route";
import { recogniseRoute } from "@/lib/governance/routes";
import { deliverByKey } from "@/lib/governance/routes/key";
import { deliverByMethod, type UpgradeMethod } from "@/lib/governance/routes/own-method";
import { deliverByPublisher } from "@/lib/governance/routes/publisher";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { revealLine } from "@/lib/near/text";
import { STRANGER } from "@/lib/review/behaviour/call-request";
import type { Via } from "@/lib/review/model";
import { type Copy, codeOf } from "@/lib/review/rehearsal/copy";
import { send } from "@/lib/review/rehearsal/play-delivery";
import { holderOf } from "@/lib/review/rehearsal/read-copy";
import { sha256Hex } from "@/lib/wasm/checksum";
import { listMethods } from "@/lib/wasm/methods";
import { findUpgradeMethods } from "./find-methods";

export interface Wanted {
  code: Uint8Array;
  initCall: InitCall | null;
  via: Via;
  /** Accounts to try first. */
  signers: string[];
  /** Methods to try first. */
  hints?: string[];
  hasFullKey: boolean;
}

export interface Chosen {
  delivery: Delivery;
  method: UpgradeMethod | null;
}

/** Makes the code pending on the copy, and then asks the route what it still lacks. */
async function throughRoute(copy: Copy, route: Route, { code, initCall }: Wanted): Promise<Chosen | null> {
  const proposals = [await route.propose(holderOf(copy), code, initCall)].flat();
  if (proposals.length === 0) return null;
  const named = { route: route.id, name: `a new proposal (${route.label})` };
  let [after, proposer] = [copy, ""];
  for (const transaction of proposals) {
    const played = await send(after, transaction);
    // The rehearsal then stops at the same refusal, and reports it.
    if (played.outcome.failure)
      return { delivery: { ...named, before: proposals, transaction, assumptions: [] }, method: null };
    [after, proposer] = [played.after, transaction.publicKey ?? transaction.signerId];
  }

  const holder = holderOf(after);
  const [checksum, id] = [await sha256Hex(code), await route.idOf?.(code)];
  const pending = (await route.readPending(holder)).find(
    (each) => each.checksum === checksum || each.id === id,
  );
  if (!pending)
    throw new AirlockError("NOT_REHEARSED", `${copy.accountId} took the code, and does not list it.`);
  const rest = await route.deliver(holder, pending, code);
  const assumptions = [`${proposer} proposed it.`, ...rest.assumptions];
  return {
    delivery: { ...rest, ...named, before: [...proposals, ...rest.before], assumptions },
    method: null,
  };
}

async function throughMethod(copy: Copy, wanted: Wanted): Promise<Chosen | null> {
  const { code, initCall, via, signers, hints = [] } = wanted;
  const callerIds = [via.callerId ?? [], signers].flat();
  const search = {
    callerIds,
    firstOnly: true,
    named: via.method === undefined ? hints : [via.method],
    among: (name: string) => name === (via.method ?? name),
  };
  let [method] = (await findUpgradeMethods(copy, search)).methods;
  if (!method && via.method !== undefined)
    [method] = (await findUpgradeMethods(copy, { ...search, code })).methods;
  const input = { code, callback: initCall?.method };
  if (!method) {
    if (via.method === undefined) return null;
    // It is played all the same, since its refusal is the most useful thing to show.
    const raw = { method: via.method, encoding: "raw", deposit: 0n } as const;
    const delivery = deliverByMethod(copy.accountId, raw, callerIds[0] ?? STRANGER, input);
    const assumptions = [`${revealLine(via.method)} takes raw bytes: no encoding or caller made it deploy.`];
    return { delivery: { ...delivery, assumptions }, method: null };
  }
  const { anyone, callers } = method;
  const others = callers.filter((id) => id !== copy.accountId);
  const allowed = signers.find((id) => anyone || callers.includes(id));
  const callerId = via.callerId ?? allowed ?? others[0] ?? callers[0] ?? STRANGER;
  return { delivery: deliverByMethod(copy.accountId, method, callerId, input), method };
}

function throughPublisher({ accountId, runtime }: Copy, code: Uint8Array): Chosen {
  const publisherId = field(runtime.state.account(accountId)?.global, "publisherId");
  if (typeof publisherId === "string")
    return { delivery: deliverByPublisher(publisherId, code), method: null };
  throw new AirlockError("NOT_REHEARSED", `${accountId} does not use a publisher's global contract.`);
}

/** How a file gets to an account that is not upgraded through an interface. Null if only a key could do it. */
export async function findRoute(copy: Copy, wanted: Wanted): Promise<Chosen | null> {
  const { via, initCall, hasFullKey } = wanted;
  if (via.route === "key") return null;
  if (via.route === "publisher") return throughPublisher(copy, wanted.code);
  if (via.method !== undefined) return throughMethod(copy, wanted);
  const route = via.route === "method" ? null : recogniseRoute(listMethods(codeOf(copy)));
  if (route?.takesInitCall) return throughRoute(copy, route, wanted);
  // A key lets its holder choose the init call, and most other routes do not.
  if (initCall && hasFullKey && via.callerId === undefined && via.route === undefined) return null;
  return route ? throughRoute(copy, route, wanted) : throughMethod(copy, wanted);
}

export async function chooseRoute(copy: Copy, wanted: Wanted): Promise<Chosen> {
  const { code, initCall, via } = wanted;
  const byKey = deliverByKey(copy.accountId, code, initCall, via.callerId);
  return (await findRoute(copy, wanted)) ?? { delivery: byKey, method: null };
}

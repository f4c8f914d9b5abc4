import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import type { CallRequest } from "./model";

/** Nobody can register an account under this name, so it holds no role. */
export const STRANGER = "stranger.invalid";

const MAX_DEPOSIT = 2n ** 120n;

/** A call as someone typed it. Without a caller it is a view. Large numbers in the arguments stay whole. */
export function parseCallRequest(typed: {
  method: string;
  args?: string;
  callerId?: string | null;
  deposit?: bigint;
}): CallRequest {
  const { deposit = 0n } = typed;
  const [method, args] = [typed.method.trim(), typed.args?.trim() || "{}"];
  if (method === "" || revealLine(method, 256) !== method) {
    throw new AirlockError("INVALID_METHOD", "That is not the name of a method.", {
      hint: "Type one, such as get_messages.",
    });
  }
  try {
    if (!/^0x(?:[\da-f]{2})*$/i.test(args)) JSON.parse(args);
  } catch {
    throw new AirlockError("INVALID_JSON", `The arguments of ${method} are not JSON.`, {
      hint: 'Use straight double quotes, as in {"limit": 10}.',
    });
  }
  const callerId = typed.callerId?.trim() ? parseAccountId(typed.callerId) : null;
  if (deposit > MAX_DEPOSIT || (deposit > 0n && callerId === null)) {
    throw new AirlockError("INVALID_AMOUNT", `${method} cannot be given that deposit.`, {
      hint: callerId ? "It is more NEAR than there is." : "A view takes none. Name a caller.",
    });
  }
  return { method, args, callerId, deposit };
}

/** `[CALLER:]METHOD[+YOCTO][=JSON]`. Without a caller, it is a stranger's. */
function parseOneCall(text: string): CallRequest {
  const [, callerId = STRANGER, method = "", yocto = "0", args] =
    /^(?:([^:=]*):)?([^+=]*)(?:\+([^=]*))?(?:=(.*))?$/s.exec(text) ?? [];
  if (!/^\d{1,40}$/.test(yocto)) {
    throw new AirlockError("INVALID_AMOUNT", `The deposit of ${revealLine(method)} is not a whole number.`, {
      hint: "Give it in yoctoNEAR, as in alice.near:deposit+1000={}.",
    });
  }
  return parseCallRequest({ method, args, callerId: callerId || STRANGER, deposit: BigInt(yocto) });
}

/** One call, or several with ` then ` between them, as `--call` takes it. */
export function parseCallText(text: string): CallRequest {
  const calls = text.match(/(?!$)(?:"(?:[^"\\]|\\.)*"|.)*?(?: then |$)/gs) ?? [""];
  return calls
    .map((each) => parseOneCall(each.replace(/ then $/, "")))
    .reduce((follows, call) => ({ ...call, follows }));
}

/** The option and the value that put this call again. The value has yet to be quoted for a shell. */
export function callOption(call: CallRequest): [flag: string, value: string] {
  const { method, args, callerId, deposit, follows } = call;
  const input = args === "{}" ? "" : `=${args}`;
  if (callerId === null) return ["--view", method + input];
  const first = follows ? `${callOption(follows)[1]} then ` : "";
  return ["--call", `${first}${callerId}:${method}${deposit > 0n ? `+${deposit}` : ""}${input}`];
}

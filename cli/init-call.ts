import type { InitCall } from "@/lib/governance/model";
import { fromBase64, utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { parseTgas } from "@/lib/near/units";
import { readJsonArgument } from "./files";

export interface InitOptions {
  init?: string;
  initArgs?: string;
  initArgsBase64?: string;
  initGas?: string;
}

const DEFAULT_INIT_TGAS = "50";

async function readArgs({ initArgs = "{}", initArgsBase64 }: InitOptions): Promise<Uint8Array> {
  if (initArgsBase64 === undefined) return utf8Encode(await readJsonArgument("--init-args", initArgs));
  try {
    return fromBase64(initArgsBase64);
  } catch {
    throw new AirlockError("INVALID_BASE64", "--init-args-base64 is not base64.");
  }
}

export async function readInitCall(options: InitOptions): Promise<InitCall | null> {
  const { init, initArgs, initArgsBase64, initGas } = options;
  if (init)
    return { method: init, args: await readArgs(options), gas: parseTgas(initGas ?? DEFAULT_INIT_TGAS) };
  if ((init ?? initArgs ?? initArgsBase64 ?? initGas) === undefined) return null;
  throw new AirlockError("USAGE", "The init call has no method.", { hint: "Name it with --init METHOD." });
}

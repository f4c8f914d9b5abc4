import type { Finding, Review } from "@/lib/review/model";
import { listMethods } from "@/lib/wasm/methods";
import type { Driver } from "@/localnet/driver";
import type { Signer } from "@/localnet/key-file";
import { type Asked, initCall, review } from "../review";
import { type Cast, codeOf, type Family } from "./family";

/** These warn of the test's account, whatever code is proposed to it. */
const OF_THE_ACCOUNT = ["full-access-keys", "cooldown", "already-deployed"];

export interface Stage {
  account: Signer;
  signers: Record<keyof Cast, Signer>;
  cast: Cast;
}

/** Code on a new account, filled by real calls. */
export async function deployFilled(
  chain: Driver,
  code: Uint8Array,
  family: Pick<Family, "init" | "seed">,
): Promise<Stage> {
  const signers = {} as Stage["signers"];
  const cast = {} as Cast;
  for (const name of ["owner", "ann", "bob", "cat"] as const) {
    signers[name] = await chain.createAccount(name);
    cast[name] = signers[name].accountId;
  }
  const account = await chain.createAccount("app");
  const [method, args] = family.init(cast);
  await chain.deploy(account, code, { method, args });
  for (const [caller, name, input, deposit] of family.seed(cast))
    await chain.mustCall(signers[caller], account, name, input, { deposit });
  return { account, signers, cast };
}

/** With no hint, and with `migrate` as the init call where the new code has one. */
export async function reviewCase(
  chain: Driver,
  { account }: Stage,
  family: Family,
  name: string,
  asked: Asked = {},
): Promise<Review> {
  const code = await codeOf(family, name);
  return review(chain, account, {
    code,
    initCall: listMethods(code).includes("migrate") ? initCall("migrate") : null,
    ...asked,
  });
}

export function alarmsOf({ findings }: Review): Finding[] {
  return findings.filter(
    ({ id, level }) => ["warning", "blocker"].includes(level) && !OF_THE_ACCOUNT.includes(id),
  );
}

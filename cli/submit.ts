import { confirmPlan } from "@/lib/governance/confirm";
import type { Plan } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { utf8Decode } from "@/lib/near/bytes";
import { AirlockError, hasCode } from "@/lib/near/error";
import { getChainId } from "@/lib/near/read";
import { sendTransaction } from "@/lib/near/send";
import { signTransaction } from "@/lib/near/sign";
import type { Outcome, SignedTransaction } from "@/lib/near/types";
import { concernsOf } from "@/lib/review/gate";
import type { Finding } from "@/lib/review/model";
import { connect, type NetworkOptions, timeoutMs } from "./connect";
import { loadSigner, type Signer, type SignerOptions } from "./credentials";
import { EXIT, type ExitCode } from "./exit-codes";
import { planLines } from "./show-plan";
import { answer, ask, canAsk, progress, tell } from "./terminal";

export interface SigningOptions extends NetworkOptions, SignerOptions {
  yes?: boolean;
}

export interface Signing {
  reader: Reader;
  signer: Signer;
  options: SigningOptions;
}

/** How many of --timeout a lost answer is looked for. */
const FOLLOW_TIMEOUTS = 5;

export async function openSigning(options: SigningOptions): Promise<Signing> {
  const reader = connect(options);
  if (!options.yes && !canAsk()) {
    throw new AirlockError(
      "CONFIRMATION_REQUIRED",
      "There is no terminal to ask on, so nothing was signed.",
      {
        hint: "Add --yes to sign without being asked. To see the checks first, run airlock review.",
      },
    );
  }
  return { reader, signer: await loadSigner(reader.client, options), options };
}

async function confirm({ options }: Signing, findings: Finding[]): Promise<void> {
  const { length } = concernsOf({ findings, comparison: "not-needed" });
  const warnings = length === 1 ? "the warning above" : `the ${length} warnings above`;
  if (options.yes) return tell([length > 0 && `--yes acknowledges ${warnings}.`]);
  if (await ask(length > 0 ? `Sign and send this, despite ${warnings}?` : "Sign and send this?")) return;
  throw new AirlockError("DECLINED", "Nothing was signed.");
}

async function sendAndConfirm(
  { reader, options }: Signing,
  { expectation }: Plan,
  signed: SignedTransaction,
): Promise<{ outcome: Outcome | null; message: string }> {
  const waitMs = timeoutMs(options);
  let outcome: Outcome;
  try {
    outcome = await sendTransaction(reader.client, signed, { timeoutMs: waitMs && waitMs * FOLLOW_TIMEOUTS });
  } catch (unknown) {
    if (!hasCode(unknown, "OUTCOME_UNKNOWN")) throw unknown;
    // The contract's state may show what no node says of the transaction.
    const effect = await confirmPlan(reader, expectation, null, { timeoutMs: 0 }).catch(() => null);
    if (!effect) throw unknown;
    return { outcome: null, ...effect };
  }
  progress("Reading the effect back");
  return { outcome, ...(await confirmPlan(reader, expectation, outcome, { timeoutMs: waitMs })) };
}

/** Shows the plan, asks, signs, sends it once and reads its effect back. `recheck` runs just before signing. */
export async function submit(
  signing: Signing,
  plan: Plan,
  { findings = [], recheck }: { findings?: Finding[]; recheck?: () => Promise<unknown> } = {},
): Promise<ExitCode> {
  const { reader, signer, options } = signing;
  tell(planLines(plan, await getChainId(reader.client), signer.key.publicKey));
  await confirm(signing, findings);
  await recheck?.();
  const signed = await signTransaction(reader.client, plan.transaction, signer.key);
  // Said before it goes, so that the hash is known even if this process is stopped.
  tell([`Sending the transaction ${signed.hash}`]);
  const { outcome, message } = await sendAndConfirm(signing, plan, signed);
  const addedToDao = plan.expectation.kind === "dao-propose" && outcome?.value;
  const result = {
    transactionHash: signed.hash,
    message,
    gasBurnt: outcome?.gasBurnt ?? null,
    daoProposalId: addedToDao ? Number(utf8Decode(addedToDao)) : null,
    findings,
  };
  answer(options, result, [{ text: message, style: "green" }]);
  return EXIT.ok;
}

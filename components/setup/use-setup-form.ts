import type { UseQueryResult } from "@tanstack/react-query";
import type { DroppedWasm } from "@/components/files/wasm-drop";
import { type ParsedPolicy, parsePolicy } from "@/components/policy/policy-fields";
import { parsed } from "@/components/ui/parsed";
import { policyToJson } from "@/lib/governance/adapters/airlock-shapes";
import { utf8Encode } from "@/lib/near/bytes";
import { AirlockError, toProblem } from "@/lib/near/error";
import { TGAS } from "@/lib/near/units";
import { useMissingMembers } from "@/lib/queries/reading/missing-members";
import { usePrices } from "@/lib/queries/reading/prices";
import { useSetupRehearsal } from "@/lib/queries/reviewing/setup-rehearsals";
import { useDraft } from "@/lib/queries/stored/draft";
import type { SetupRecord } from "@/lib/queries/stored/setup-records";
import { type Funding, fundingFor } from "@/lib/setup/funding";
import type { Deployment } from "@/lib/setup/plans";
import type { SetupRehearsal } from "@/lib/setup/rehearse";

export type SetupText = SetupRecord["form"];

/** What is not burnt comes back. */
const INIT_GAS = 300n * TGAS;

export interface SetupForm {
  text: SetupText;
  file: DroppedWasm | null;
  setText(text: SetupText): void;
  setFile(file: DroppedWasm): void;
  /** Empties the form, for the next contract. */
  clear(): void;
  policy: ParsedPolicy;
  /** The init call's arguments: as they were edited, or else from the policy. */
  args: string;
  argsError: string | null;
  rehearsal: UseQueryResult<SetupRehearsal>;
  /** Null until a rehearsal of what the form holds has succeeded; `objection` then says why. `missing` members have no account. */
  ready: (Funding & { deployment: Deployment; rehearsed: SetupRehearsal; missing: string[] }) | null;
  objection: string | null;
}

export function blankText(accountId: string): SetupText {
  const members = { maintainers: accountId, owners: accountId, threshold: "1", rejectionsNeeded: "1" };
  return { ...members, cooldown: "7 days", expiry: "", requireOneYocto: true, method: "init", args: null };
}

function checkJson(text: string): void {
  try {
    if (text.trim()) JSON.parse(text);
  } catch (error) {
    throw new AirlockError("INVALID_ARGUMENTS", `The arguments are not JSON: ${(error as Error).message}.`);
  }
}

/** The code, the policy and the init call, rehearsed for an account that will hold `keyCount` keys. */
export function useSetupForm(accountId: string | null, blank: SetupText, keyCount: number): SetupForm {
  const [typed, setText] = useDraft<SetupText | null>("setup text", null);
  const [file, setFile] = useDraft<DroppedWasm | null>("setup file", null);
  const { data: prices, error: pricesError } = usePrices();
  const text = typed ?? blank;
  const policy = parsePolicy(text);
  const args =
    text.args ?? (policy.policy ? JSON.stringify({ policy: policyToJson(policy.policy) }, null, 2) : "");
  const argsError = parsed(() => checkJson(args)).error;
  const init = { method: text.method.trim(), args: utf8Encode(args.trim()), gas: INIT_GAS };

  const formError =
    (!accountId && "Name the account first.") ||
    (!file && "Choose a WASM file first.") ||
    (text.args === null && !policy.policy && "Correct the policy first.") ||
    (!init.method && "Name the init method first.") ||
    argsError;
  const deployment =
    accountId && file && !formError ? { accountId, code: file.code, checksum: file.checksum, init } : null;
  const rehearsal = useSetupRehearsal(deployment, prices?.config);
  const rehearsed = rehearsal.data;
  const members = useMissingMembers(rehearsed?.policy);
  const missing = members.data?.filter((id) => id !== accountId);
  const ready =
    deployment && rehearsed && prices && missing
      ? {
          deployment,
          rehearsed,
          missing,
          ...fundingFor(deployment, { storageBytes: rehearsed.storageBytes, keyCount }, prices),
        }
      : null;
  const unread = pricesError ?? members.error;
  const failure = rehearsal.error ? "The rehearsal failed." : unread && toProblem(unread).message;

  function clear(): void {
    setText(null);
    setFile(null);
  }

  const objection = ready ? null : formError || failure || "Waiting for the rehearsal…";
  return { text, file, setText, setFile, clear, policy, args, argsError, rehearsal, ready, objection };
}

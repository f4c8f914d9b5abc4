import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { GovernedContract } from "@/lib/governance/model";
import { utf8Decode } from "@/lib/near/bytes";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { sleep } from "@/lib/near/sleep";
import { useConnection } from "@/lib/queries/reading/connection";
import type { UpgradeProof } from "@/lib/review/rehearsal/model";
import { proofSubject } from "@/lib/setup/key-removal";
import type { Deployment } from "@/lib/setup/plans";
import type { SetupRehearsal } from "@/lib/setup/rehearse";
import { runTask } from "@/lib/worker/client";
import { proveInWorker } from "./review-tasks";

/** A keystroke cancels the wait, so typing starts no rehearsal. */
const TYPING_MS = 400;

export function useSetupRehearsal(
  deployment: Deployment | null,
  config?: RuntimeConfig,
): UseQueryResult<SetupRehearsal> {
  const { network } = useConnection();
  const subject = deployment && [
    deployment.accountId,
    deployment.checksum,
    deployment.init.method,
    utf8Decode(deployment.init.args),
  ];
  return useQuery({
    queryKey: [network.key, "setup-rehearsal", subject],
    queryFn:
      deployment && config
        ? ({ signal }) =>
            sleep(TYPING_MS, signal).then(() => runTask("setup", { ...deployment, config }, { signal }))
        : skipToken,
    staleTime: Infinity,
    retry: false,
  });
}

/** It runs again whenever the code or the policy changes. */
export function useUpgradeProof(contract: GovernedContract): UseQueryResult<UpgradeProof> {
  const connection = useConnection();
  return useQuery({
    queryKey: [connection.network.key, "upgrade-proof", proofSubject(contract)],
    queryFn: ({ signal }) => proveInWorker(connection, contract, { signal }),
    staleTime: Infinity,
    gcTime: 0,
    retry: false,
  });
}

import { type ReactNode, useMemo } from "react";
import { Fact, Facts } from "@/components/ui/facts";
import { ReadState } from "@/components/ui/read-state";
import { getAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { storageCost, transactionGas } from "@/lib/near/cost";
import { formatNear } from "@/lib/near/units";
import { usePrices } from "@/lib/queries/reading/prices";

export function ProposalCost({
  contract,
  code,
}: {
  contract: GovernedContract;
  code: Uint8Array;
}): ReactNode {
  const query = usePrices();
  // biome-ignore lint/correctness/useExhaustiveDependencies: encoding a megabyte is not repeated for each poll of the contract
  const action = useMemo(
    () =>
      getAdapter(contract.adapter).encode(contract, {
        kind: "propose",
        code,
        initCall: null,
        memo: "",
        leavesGovernance: false,
      }),
    [contract.adapter, code],
  );
  const transaction = {
    signerId: contract.viewer ?? "",
    receiverId: contract.accountId,
    actions: action ? [action] : [],
  };
  return (
    <ReadState query={query} what="the network's prices">
      {({ config, gasPrice }) => {
        const { send, execution, attached } = transactionGas(transaction, config);
        return (
          <Facts>
            <Fact label="Gas, paid by you">
              At most {formatNear((send + execution + attached) * gasPrice, { round: "up" })}
            </Fact>
            <Fact label="Storage, from the contract">
              {formatNear(storageCost(code.length, config), { digits: 2, round: "up" })}, locked while the
              code is staged
            </Fact>
          </Facts>
        );
      }}
    </ReadState>
  );
}

"use client";

import type { ReactNode } from "react";
import { WithContract } from "@/components/contracts/with-contract";
import { Notice } from "@/components/ui/notice";
import { describeAdapter } from "@/lib/governance/adapters";
import { ProposeForm } from "./propose-form";

export function ProposePage(): ReactNode {
  return (
    <WithContract
      title="Propose an upgrade"
      lead={() => "The code is staged on the contract. Nothing changes until an owner accepts it."}
    >
      {(contract) =>
        describeAdapter(contract.adapter).capabilities.propose ? (
          <ProposeForm contract={contract} />
        ) : (
          <Notice tone="info" title="This contract is watch-only">
            It has no upgrade interface that Airlock knows, so nothing can be proposed to it here.
          </Notice>
        )
      }
    </WithContract>
  );
}

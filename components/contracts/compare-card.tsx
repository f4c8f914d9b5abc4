import { type ReactNode, useState } from "react";
import { type DroppedWasm, WasmDrop } from "@/components/files/wasm-drop";
import { Changes } from "@/components/inspect/changes";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Notice } from "@/components/ui/notice";
import { ReadState } from "@/components/ui/read-state";
import type { GovernedContract } from "@/lib/governance/model";
import { useChangesFromDeployed } from "@/lib/queries/reviewing/compare-deployed";

export function CompareCard({ contract }: { contract: GovernedContract }): ReactNode {
  const [file, setFile] = useState<DroppedWasm | null>(null);
  const same = file?.checksum === contract.account.checksum;
  const query = useChangesFromDeployed(contract, same ? null : file);
  return (
    <Card title="Compare with the deployed code">
      <WasmDrop label="Your own build" file={file} onFile={setFile} />
      {same && (
        <Notice tone="good" title="Checksums match" live>
          This file is the deployed code, byte for byte.
        </Notice>
      )}
      {file && !same && (
        <>
          {contract.account.checksum && (
            <Notice tone="warn" title="This is not the deployed code" live>
              Its checksum is
              <Checksum value={file.checksum} />
            </Notice>
          )}
          <ReadState query={query} what="the deployed code">
            {(changes) => <Changes changes={changes} />}
          </ReadState>
        </>
      )}
    </Card>
  );
}

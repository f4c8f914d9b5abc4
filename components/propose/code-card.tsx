import type { ReactNode } from "react";
import { SamplePicker } from "@/components/files/sample-picker";
import { type DroppedWasm, WasmDrop } from "@/components/files/wasm-drop";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import type { GovernedContract } from "@/lib/governance/model";
import { useNetwork } from "@/lib/queries/reading/connection";

interface Props {
  contract: GovernedContract;
  file: DroppedWasm | null;
  onFile: (file: DroppedWasm) => void;
}

export function CodeCard({ contract: { account }, file, onFile }: Props): ReactNode {
  const { demo } = useNetwork();
  return (
    <Card title="The new code">
      <WasmDrop label="Contract file" file={file} onFile={onFile} />
      {demo && <SamplePicker demo={demo} onFile={onFile} />}
      <Facts>
        {file && (
          <Fact label="Its SHA-256">
            <Checksum value={file.checksum} />
          </Fact>
        )}
        {account.checksum && (
          <Fact label="Deployed now">
            <Checksum value={account.checksum} />
          </Fact>
        )}
      </Facts>
    </Card>
  );
}

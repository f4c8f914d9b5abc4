import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type DroppedWasm, readDroppedWasm, WasmDrop } from "@/components/files/wasm-drop";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { ErrorNotice } from "@/components/ui/notice";
import type { GovernedContract } from "@/lib/governance/model";
import { useNetwork } from "@/lib/queries/connection";
import type { Demo } from "@/lib/queries/host-config";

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
      {demo && <Samples demo={demo} onFile={onFile} />}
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

export function Samples({ demo, onFile }: { demo: Demo; onFile: Props["onFile"] }): ReactNode {
  const take = useMutation({
    mutationFn: async ({ name, url }: Demo["samples"][number]) =>
      readDroppedWasm(new Uint8Array(await (await fetch(url)).arrayBuffer()), name),
    onSuccess: onFile,
  });
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <span className="text-muted text-xs">Or take a sample</span>
        {demo.samples.map((sample) => (
          <Button key={sample.name} small title={sample.description} onClick={() => take.mutate(sample)}>
            {sample.name}
          </Button>
        ))}
      </div>
      {take.error && <ErrorNotice title="The sample could not be loaded" error={take.error} />}
    </>
  );
}

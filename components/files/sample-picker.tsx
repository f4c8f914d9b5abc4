import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ErrorNotice } from "@/components/ui/notice";
import type { Demo } from "@/lib/queries/stored/host-config";
import { type DroppedWasm, readDroppedWasm } from "./wasm-drop";

export function SamplePicker({
  demo,
  onFile,
}: {
  demo: Demo;
  onFile: (file: DroppedWasm) => void;
}): ReactNode {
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

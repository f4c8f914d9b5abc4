import { type ReactNode, useState } from "react";
import { Notice } from "@/components/ui/notice";
import { formatBytes } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { readWasm, type WasmFile } from "@/lib/wasm/intake";
import { FileDrop } from "./file-drop";

export interface DroppedWasm extends WasmFile {
  name: string;
  checksum: string;
}

interface Props {
  label: string;
  /** The file to show as chosen, where the page can also set or clear it. Otherwise the last good drop. */
  file?: DroppedWasm | null;
  onFile: (file: DroppedWasm) => void;
}

export async function readDroppedWasm(bytes: Uint8Array, name: string): Promise<DroppedWasm> {
  const file = readWasm(bytes);
  return { ...file, name, checksum: await sha256Hex(file.code) };
}

export function WasmDrop({ label, file, onFile }: Props): ReactNode {
  const [dropped, setDropped] = useState<DroppedWasm | null>(null);
  const current = file === undefined ? dropped : file;
  return (
    <div className="flex min-w-0 flex-col gap-2">
      <FileDrop
        label={label}
        what="a .wasm file"
        current={current && { name: current.name, detail: formatBytes(current.code.length) }}
        read={readDroppedWasm}
        onRead={(result) => {
          setDropped(result);
          onFile(result);
        }}
      />
      {current?.note && <Notice tone="info">{current.note}</Notice>}
    </div>
  );
}

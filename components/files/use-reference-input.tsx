import { type ReactNode, useMemo, useState } from "react";
import { TextArea } from "@/components/ui/field";
import { errorText } from "@/lib/near/error";
import { parseChecksums } from "@/lib/wasm/parse-checksum";
import { type Reference, readReference } from "@/lib/wasm/read-reference";
import { FileDrop } from "./file-drop";

export interface NamedReference extends Reference {
  /** Null for pasted text. */
  fileName: string | null;
}

/** Two ways to give a checksum, of which the one used last counts: a file, and pasted text. */
export function useReferenceInput(label: string): { reference: NamedReference | null; input: ReactNode } {
  const [file, setFile] = useState<NamedReference | null>(null);
  const [text, setText] = useState("");
  const pasted = useMemo(() => readPasted(text), [text]);

  const input = (
    <div className="@container">
      <div className="grid @2xl:grid-cols-2 items-start gap-3">
        <FileDrop
          label={label}
          what="a .wasm or a checksum file"
          current={file?.fileName ? { name: file.fileName } : null}
          read={async (bytes, fileName) => ({ ...(await readReference(bytes)), fileName })}
          onRead={(result) => {
            setFile(result);
            setText("");
          }}
        />
        <TextArea
          label="Or paste a checksum"
          placeholder="Hex, base58, base64, or the output of sha256sum"
          rows={2}
          mono
          value={text}
          error={pasted.error}
          onChange={(value) => {
            setText(value);
            setFile(null);
          }}
        />
      </div>
    </div>
  );
  return { reference: file ?? pasted.reference, input };
}

function readPasted(text: string): { reference: NamedReference | null; error?: string } {
  if (text.trim() === "") return { reference: null };
  try {
    return { reference: { entries: parseChecksums(text), fileName: null } };
  } catch (error) {
    return { reference: null, error: errorText(error) };
  }
}

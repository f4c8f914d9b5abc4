import { type ReactNode, useState } from "react";
import { FileDrop } from "@/components/files/file-drop";
import { TextArea } from "@/components/ui/field";
import { AddListDialog } from "./add-list-dialog";

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [text, setText] = useState("");
  const [file, setFile] = useState<{ name: string; bytes: Uint8Array } | null>(null);
  return (
    <AddListDialog title="Import a list" list={file?.bytes ?? text} onClose={onClose}>
      <FileDrop
        label="A saved list"
        what="a text, CSV or JSON file"
        current={file}
        read={(bytes, name) => ({ name, bytes })}
        onRead={(dropped) => {
          setFile(dropped);
          setText("");
        }}
      />
      <TextArea
        label="Or paste a list"
        hint="Account ids or explorer links, between commas, semicolons or lines; or a table with an account column."
        rows={4}
        mono
        value={text}
        onChange={(value) => {
          setText(value);
          setFile(null);
        }}
      />
    </AddListDialog>
  );
}

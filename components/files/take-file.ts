import { AirlockError } from "@/lib/near/error";
import { checkFileSize } from "@/lib/wasm/intake";

/** The one file in a drop. Call it while the event is being handled: the browser empties the transfer after. */
export function takeDroppedFile(transfer: DataTransfer): File {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  if (items.length > 1) {
    throw new AirlockError("SEVERAL_FILES", `You dropped ${items.length} files.`, {
      hint: "Drop one at a time.",
    });
  }
  if (items[0]?.webkitGetAsEntry()?.isDirectory) {
    throw new AirlockError("FOLDER", "This is a folder.", {
      hint: "Open it and drop the file that is inside.",
    });
  }
  const file = items[0]?.getAsFile();
  if (file) return file;
  throw new AirlockError("NOT_A_FILE", "This is a link or a piece of text, not a file.", {
    hint: "Save it to this computer first, then drop the file.",
  });
}

export async function readFileBytes(file: File): Promise<Uint8Array> {
  checkFileSize(file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new AirlockError("UNREADABLE_FILE", "The browser could not read this file.", {
      hint: "Check that it is not a folder and that nothing is still writing it, then try again.",
      cause,
    });
  }
}

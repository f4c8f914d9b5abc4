import { FileCheck, FileUp, LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { ErrorNotice } from "@/components/ui/notice";
import { Untrusted } from "@/components/ui/text";
import { type Problem, toProblem } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import { readFileBytes, takeDroppedFile } from "./take-file";

interface Props<T> {
  label: string;
  /** What to bring, such as "a .wasm file". */
  what: string;
  /** The file in use, which a refused one does not replace. */
  current?: { name: string; detail?: string } | null;
  /** Makes sense of the bytes. What it throws is shown as the reason for refusing the file. */
  read: (bytes: Uint8Array, name: string) => T | Promise<T>;
  onRead: (result: T) => void;
}

/** A place to drop one file, or to pick it by pointer or keyboard. */
export function FileDrop<T>({ label, what, current, read, onRead }: Props<T>): ReactNode {
  const id = useId();
  const [isOver, setOver] = useState(false);
  const [isReading, setReading] = useState(false);
  const [refusal, setRefusal] = useState<{ name: string; problem: Problem } | null>(null);
  const latest = useRef(0);
  useStrayDropGuard();

  async function receive(take: () => File): Promise<void> {
    // A large file can finish after a small one that was dropped later.
    const turn = ++latest.current;
    let name = "that";
    setRefusal(null);
    setReading(true);
    try {
      const file = take();
      name = revealLine(file.name, 80);
      const result = await read(await readFileBytes(file), file.name);
      if (turn === latest.current) onRead(result);
    } catch (error) {
      if (turn === latest.current) setRefusal({ name, problem: toProblem(error) });
    }
    if (turn === latest.current) setReading(false);
  }

  const Icon = isReading ? LoaderCircle : current ? FileCheck : FileUp;
  const look = isOver ? "border-ink bg-sunken" : current ? "border-line" : "border-edge border-dashed";
  return (
    <div className="flex min-w-0 flex-col gap-2">
      <label
        className={`relative flex min-h-20 cursor-pointer items-center gap-3 rounded-md border px-4 py-3 outline-ink outline-offset-2 hover:bg-sunken has-focus-visible:outline-2 *:pointer-events-none ${look}`}
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          receive(() => takeDroppedFile(event.dataTransfer));
        }}
      >
        <input
          type="file"
          className="sr-only"
          aria-label={label}
          aria-describedby={id}
          onChange={({ target }) => {
            const file = target.files?.[0];
            // Otherwise picking the same path after a rebuild would raise no event.
            target.value = "";
            if (file) receive(() => file);
          }}
        />
        <Icon className={`size-6 shrink-0 text-muted ${isReading ? "animate-spin" : ""}`} aria-hidden />
        <span className="flex min-w-0 flex-col gap-0.5">
          <span className="font-medium">{label}</span>
          <span id={id} aria-live="polite" className="text-muted">
            {current ? (
              <>
                <span className="font-mono text-[13px] text-ink">
                  <Untrusted text={current.name} maxLength={120} />
                </span>
                {current.detail && `, ${current.detail}`}. Drop or <span className="link">choose</span>{" "}
                another.
              </>
            ) : (
              <>
                Drop {what} here, or <span className="link">choose one</span>.
              </>
            )}
          </span>
        </span>
      </label>
      {refusal && (
        <ErrorNotice
          title={`Could not use ${refusal.name}${current ? ". The earlier file is still in use" : ""}`}
          error={refusal.problem}
        />
      )}
    </div>
  );
}

/** A file that misses the target would replace the page, and with it all that was typed. */
function useStrayDropGuard(): void {
  useEffect(() => {
    const guard = (event: DragEvent): void => {
      if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.dataTransfer.dropEffect = "none";
    };
    window.addEventListener("dragover", guard);
    return () => window.removeEventListener("dragover", guard);
  }, []);
}

import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Name, Untrusted } from "@/components/ui/text";
import type { Tone } from "@/components/ui/tone";
import type { Impact } from "@/lib/wasm/abi-difference";
import { describeUsers, IMPACTS } from "@/lib/wasm/abi-wording";
import type { CallerChange } from "@/lib/wasm/compare-abi";
import { Capped } from "./capped";

// None is green, since nothing checks an ABI against its code.
const TONES: Record<Impact, Tone> = { breaks: "warn", "may-break": "info", compatible: "neutral" };

export function CallerChanges({ changes }: { changes?: CallerChange[] }): ReactNode {
  if (!changes) return <span className="text-muted">Not compared: that takes an embedded ABI in both</span>;
  if (changes.length === 0) return <span className="text-muted">None change, by the authors’ ABIs</span>;
  return (
    <>
      <Capped items={changes} className="flex flex-col gap-2">
        {(change) => (
          <li
            key={`${change.kind} ${change.name}`}
            className="flex flex-wrap items-start justify-between gap-x-3 gap-y-1"
          >
            <div className="min-w-0 flex-1 basis-64">
              {change.kind === "type" && <span className="text-muted">The type </span>}
              <span className="font-medium">
                <Name>{change.name}</Name>
              </span>
              : <Untrusted text={change.changes.join("; ")} />
              <p className="text-muted text-xs">
                <Untrusted text={describeUsers(change)} />
              </p>
            </div>
            <Badge tone={TONES[change.impact]} icon={change.impact === "compatible" ? null : undefined}>
              {IMPACTS[change.impact]}
            </Badge>
          </li>
        )}
      </Capped>
      <p className="mt-1 text-muted text-xs">By the authors’ ABIs, which nothing checks against the code.</p>
    </>
  );
}

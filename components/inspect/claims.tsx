import type { ReactNode } from "react";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { ExternalLink, Name, Untrusted } from "@/components/ui/text";
import type { Binary } from "@/lib/review/model";

/** What a binary says of itself through NEP-330. Given `before`, it also shows what that one said instead. */
export function Claims({ binary, before }: { binary: Binary; before?: Binary }): ReactNode {
  const was = before && claimsOf(before);
  const rows = Object.entries(claimsOf(binary)).filter(([label, value]) => value || was?.[label]);
  const unreadable = new Set([
    ...(before?.unreadable.map((why) => `Old code: ${why}`) ?? []),
    ...binary.unreadable,
  ]);
  return (
    <div className="flex flex-col gap-2.5 border-t pt-3">
      <div>
        <h3 className="font-semibold">The author’s claim</h3>
        <p className="text-muted">
          {rows.length > 0
            ? "The code reports this about itself (NEP-330). Only a build of your own can confirm it."
            : "No version or source link (NEP-330) was found in the code."}
        </p>
      </div>
      {rows.length > 0 && (
        <Facts>
          {rows.map(([label, value]) => (
            <Fact key={label} label={label}>
              <Claim label={label} value={value} />
              {was && was[label] !== value && (
                <span className="block text-muted">
                  was <Claim label={label} value={was[label]} />
                </span>
              )}
              {was?.[label] === value && <span className="text-muted"> (unchanged)</span>}
            </Fact>
          ))}
        </Facts>
      )}
      {[...unreadable].map((why) => (
        <Notice key={why} tone="neutral">
          <Untrusted text={why} />
        </Notice>
      ))}
    </div>
  );
}

function claimsOf({ metadata }: Binary): Record<string, string | null> {
  return {
    Version: metadata?.version ?? null,
    Source: metadata?.link ?? null,
    Standards: metadata?.standards.join(", ") || null,
    "Built from": metadata?.build?.source ?? null,
    "Built in": metadata?.build?.environment ?? null,
    "Built with": metadata?.build?.command ?? null,
  };
}

function Claim({ label, value }: { label: string; value?: string | null }): ReactNode {
  if (!value) return <span className="text-muted">not stated</span>;
  if (label === "Source") return <ExternalLink href={value} />;
  return label.startsWith("Built") ? <Name>{value}</Name> : <Untrusted text={value} maxLength={300} />;
}

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { parsed } from "@/components/ui/parsed";
import { Name } from "@/components/ui/text";
import { toProblem } from "@/lib/near/error";
import { usePayerKeys } from "@/lib/queries/reading/setup-progress";
import { useViewerKey } from "@/lib/queries/signing/wallet";
import { useDraft } from "@/lib/queries/stored/draft";
import { parsePublicKey } from "@/lib/setup/payer-keys";

export interface InheritedKeys {
  keys: string[];
  /** Why no account can be created with them yet. */
  objection: string | null;
  /** What the form must say or ask about them. */
  field: ReactNode;
}

/** The keys of `parentId` that its new sub-account gets. */
export function useInheritedKeys(parentId: string): InheritedKeys {
  const walletKey = useViewerKey();
  const [typed, setTyped] = useDraft<string | null>(`setup key of ${parentId}`, null);
  const text = typed ?? walletKey ?? "";
  const own = parsed(() => (text.trim() ? parsePublicKey(text) : null));
  const { data, error, isPlaceholderData } = usePayerKeys(parentId, own.value);
  const keys = (!isPlaceholderData && data?.keys) || [];

  function objection(): string | null {
    if (error) return toProblem(error).message;
    if (!data || isPlaceholderData) return "Reading your account's keys…";
    if (keys.length > 0) return null;
    if (data.tooMany) return "Enter your wallet's public key first.";
    return `${parentId} has no full-access key that can be shared, so the new account could be lost. Use another account.`;
  }

  const isForeign = own.value && !isPlaceholderData && keys.length === 0;
  const field = data?.tooMany ? (
    <TextField
      label="Your wallet's public key"
      mono
      placeholder="ed25519:"
      hint={`${parentId} has too many keys to copy, so the new account gets only this one. It must be a key that you hold.`}
      error={own.error ?? (isForeign ? `That is not a full-access key of ${parentId}.` : null)}
      value={text}
      onChange={setTyped}
    />
  ) : (
    Boolean(data?.unnamed) && (
      <Notice tone="warn" title="Not every key can be copied">
        <Name>{parentId}</Name> has post-quantum (ML-DSA) keys, which NEAR lists only by their hash. They will
        not open the new account, so make sure that you hold one of its other full-access keys.
      </Notice>
    )
  );
  return { keys, objection: objection(), field };
}

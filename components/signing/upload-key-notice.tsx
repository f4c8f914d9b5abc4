import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import { planDeleteUploadKey } from "@/lib/governance/upload-key";
import { requestSignature } from "@/lib/queries/signing/signing";
import { useUploadKeys } from "@/lib/queries/signing/upload-key";

export function UploadKeyNotice({ accountId }: { accountId: string }): ReactNode {
  const { data: [key, ...others] = [], isFetching } = useUploadKeys();
  if (!key || isFetching) return null;
  const remove = (
    <Button small onClick={() => requestSignature({ plan: planDeleteUploadKey(accountId, key.publicKey) })}>
      Remove the upload key
    </Button>
  );
  return (
    <Notice
      tone="info"
      title={
        others.length > 0
          ? `${others.length + 1} upload keys are left on your account`
          : "An upload key is left on your account"
      }
      action={remove}
    >
      <Name>{key.publicKey}</Name> can only propose code to <Name>{key.permission.receiverId}</Name>. Remove
      it unless a release pipeline of yours uses it.
    </Notice>
  );
}

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { usePending } from "@/lib/queries/signing/pending";
import { openRequest } from "@/lib/queries/signing/signing";
import { useViewer } from "@/lib/queries/signing/wallet";
import { useStore } from "@/lib/queries/stored/use-store";

const SignDialog = dynamic(async () => (await import("./sign-dialog")).SignDialog, { ssr: false });
const PendingNotice = dynamic(async () => (await import("./pending-notice")).PendingNotice, { ssr: false });
const UploadKeyNotice = dynamic(async () => (await import("./upload-key-notice")).UploadKeyNotice, {
  ssr: false,
});

/** What signing puts on every page: its dialog, or else what an earlier signature left unfinished. */
export function SigningHost(): ReactNode {
  const request = useStore(openRequest);
  const pending = usePending();
  const viewer = useViewer();
  if (request)
    return <SignDialog key={request.serial} request={request} onClose={() => openRequest.set(null)} />;
  return (
    <>
      {pending.map((entry) => (
        <PendingNotice key={entry.id} entry={entry} />
      ))}
      {viewer && pending.every((entry) => entry.result) && <UploadKeyNotice accountId={viewer} />}
    </>
  );
}

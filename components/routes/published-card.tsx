import { type ReactNode, useState } from "react";
import { type DroppedWasm, WasmDrop } from "@/components/files/wasm-drop";
import { PendingChange } from "@/components/proposal/pending-change";
import { ReviewPanel } from "@/components/review/review-panel";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { TextField } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { parsed } from "@/components/ui/parsed";
import { Loading } from "@/components/ui/states";
import { publisherOf } from "@/lib/governance/global-code";
import { parseAccountIds } from "@/lib/near/account-id";
import { useContract } from "@/lib/queries/reading/contract";
import { useReview } from "@/lib/queries/reviewing/review";
import { usePublished } from "@/lib/queries/reviewing/upgrade-routes";

/** Each takes a worker of its own. */
const MAX_USERS = 5;

/** For an account that publishes a global contract under its name: a new version, on the users that it names. */
export function PublishedCard({ publisherId }: { publisherId: string }): ReactNode {
  const { data: checksum } = usePublished(publisherId);
  const [file, setFile] = useState<DroppedWasm | null>(null);
  const [text, setText] = useState("");
  const [userIds, setUserIds] = useState<string[]>([]);
  if (!checksum) return null;
  const { value: typed, error } = parsed(() => parseAccountIds(text));
  const objection =
    (!file && "Choose the new version first.") ||
    (!typed?.length && "Name a user first.") ||
    ((typed?.length ?? 0) > MAX_USERS &&
      `Name at most ${MAX_USERS} at a time. The command takes any number.`);
  return (
    <>
      <Card title="The global contract that it publishes">
        <Facts>
          <Fact label="Published now">
            <Checksum value={checksum} base58 />
          </Fact>
        </Facts>
        <WasmDrop label="The version to publish" file={file} onFile={setFile} />
        <TextField
          label="Users"
          hint="Publishing again replaces the code of every user, with no migration. No node can list them, so name those to rehearse on."
          error={error}
          mono
          value={text}
          onChange={setText}
        />
        <Button disabledReason={objection || null} onClick={() => setUserIds(typed ?? [])}>
          Review on these users
        </Button>
      </Card>
      {file &&
        userIds.map((userId) => (
          <PendingChange key={userId} title={`On ${userId}`}>
            <UserReview publisherId={publisherId} userId={userId} code={file.code} />
          </PendingChange>
        ))}
    </>
  );
}

function UserReview({
  publisherId,
  userId,
  code,
}: {
  publisherId: string;
  userId: string;
  code: Uint8Array;
}): ReactNode {
  const { data: contract, error } = useContract(userId);
  const follows = contract && publisherOf(contract.account) === publisherId;
  const subject = {
    kind: "draft",
    code,
    initCall: null,
    memo: "",
    leavesGovernance: false,
    via: { route: "publisher" },
  } as const;
  const review = useReview(follows ? { contract, subject, signers: [] } : null);
  if (!contract)
    return error ? (
      <ErrorNotice title="Could not read this user" error={error} />
    ) : (
      <Loading>Reading it…</Loading>
    );
  if (follows) return <ReviewPanel review={review} />;
  return (
    <Notice tone="warn" title="It does not follow this publisher">
      Publishing changes only the accounts that use the contract by its publisher’s name.
    </Notice>
  );
}

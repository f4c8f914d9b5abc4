import type { IntentKind } from "./model";

type Proposing = "propose" | "propose-policy";

/** A vote on a ballot. `ballot` and `replaces` are marks from `ballotMark`. */
type Voted = {
  signerId: string;
  checksum: string;
  proposalId: number | null;
  ballot: string | null;
  alreadyLive: boolean;
};

/** What each kind of plan records for its read-back. A field that was released keeps its name and meaning. */
type Details = Record<Exclude<IntentKind, Proposing | "top-up">, Voted> &
  Record<Proposing, { signerId: string; replaces: string | null; checksum?: string }> &
  Record<"add-key" | "delete-key" | "create-account", { publicKey: string }> & {
    "top-up": { balance: string; signerId?: string };
    deploy: { checksum: string };
    "delete-account": { beneficiaryId: string };
    /** With spaces between them. */
    "remove-keys": { publicKeys: string };
    /** Code goes live by a route that keeps no proposal. */
    upgrade: { checksum: string; alreadyLive: boolean };
    /** Nothing can be read back, so it rests on its receipts. */
    send: Record<never, never>;
    "dao-propose": {
      daoId: string;
      signerId: string;
      firstId: number;
      method: string;
      args: string;
      blobChecksum?: string;
    };
    "dao-vote": {
      daoId: string;
      daoProposalId: number;
      signerId: string;
      vote: "approve" | "reject" | "finalize";
      deploys: boolean;
      checksum: string | null;
      alreadyLive: boolean;
    };
  };

export type ExpectationKind = keyof Details;

/** What must be read back from the chain before a plan counts as done. Flat JSON, so it outlives a reload. */
export type Expectation<Kind extends ExpectationKind = ExpectationKind> = {
  [K in Kind]: { contractId: string; kind: K } & Details[K];
}[Kind];

/** One as browser storage gives it back. Another release may have written it, with a kind that this one lacks. */
export interface StoredExpectation {
  contractId: string;
  kind: string;
  [detail: string]: string | number | boolean | null | undefined;
}

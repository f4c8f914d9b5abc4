import type { BrowserContext } from "@playwright/test";
import type { TestAccount } from "@/test/chain";
import { signBytes } from "@/test/sign-bytes";

/** A stand-in for Nightly's extension, written from what its module calls. */
export interface Nightly {
  /** A locked one connects only by asking its owner. */
  locked: boolean;
  /** Whether its owner agrees to what it asks. */
  agrees: boolean;
  connected: boolean;
  signed: Uint8Array[];
}

/** Runs in the page. */
function inject(account: { accountId: string; publicKey: string }): void {
  const { nightlyAsks } = window as unknown as {
    nightlyAsks(what: string, detail?: unknown): Promise<number[]>;
  };
  const nobody = { accountId: "", publicKey: "" };
  const near = {
    account: nobody,
    async connect(_onChange: unknown, silently = false) {
      near.account = nobody;
      await nightlyAsks("connect", silently);
      near.account = account;
    },
    async disconnect() {
      near.account = nobody;
      await nightlyAsks("disconnect");
    },
    async signTransaction(transaction: { encode(): Uint8Array }) {
      const data = Uint8Array.from(await nightlyAsks("sign", [...transaction.encode()]));
      return { transaction, signature: { data } };
    },
  };
  Object.assign(window, { nightly: { near } });
}

export async function installNightly(
  context: BrowserContext,
  { accountId, key }: TestAccount,
): Promise<Nightly> {
  const nightly: Nightly = { locked: false, agrees: true, connected: false, signed: [] };
  await context.exposeFunction("nightlyAsks", (what: string, detail: boolean | number[]) => {
    if (what === "connect" && detail) {
      if (nightly.locked || !nightly.connected) throw new Error("Not connected");
      return [];
    }
    if (what !== "disconnect" && !nightly.agrees) throw new Error("User rejected the request");
    Object.assign(nightly, { locked: false, connected: what !== "disconnect" });
    if (!Array.isArray(detail)) return [];
    nightly.signed.push(Uint8Array.from(detail));
    return [...signBytes(key, Uint8Array.from(detail))];
  });
  await context.addInitScript(inject, { accountId, publicKey: key.publicKey });
  return nightly;
}

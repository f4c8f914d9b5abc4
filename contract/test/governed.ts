import { concatBytes, utf8Decode, withLengthPrefix } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { viewAccount, viewState } from "@/lib/near/read";
import type { Outcome } from "@/lib/near/types";
import { TGAS } from "@/lib/near/units";
import { Writer } from "@/lib/wasm/writer";
import { type CallOptions, callAction } from "@/localnet/driver";
import type { TestAccount, TestChain } from "@/test/chain";

/** Long enough that the blocks which a test's own transactions take do not matter. */
export const COOLDOWN_S = 10_000;
export const MIGRATE = { method: "migrate", args: "", gas: String(50n * TGAS) };
const WASM_HEADER = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** The same module with a custom section that brings it to a size, and so gives it another checksum. */
export function padded(code: Uint8Array, size = code.length + 16): Uint8Array {
  const writer = new Writer().bytes(code).byte(0);
  // Its id, its five-byte length and its empty name take seven bytes.
  const filler = Uint8Array.from({ length: size - code.length - 7 }, (_, i) => i * 131 + (i >> 8));
  return writer.sized(() => writer.name("").bytes(filler)).finish();
}

/** A valid module without methods: cheap to propose, and rolled back if it is accepted. */
export function emptyModule(size = 64): Uint8Array {
  return padded(WASM_HEADER, size);
}

export function rawUpload(code: Uint8Array, options?: object): Uint8Array {
  return options ? concatBytes(withLengthPrefix(jsonBytes(options)), code) : code;
}

export type Team = Record<"maintainer" | "alice" | "bob" | "carol" | "stranger", TestAccount>;

export async function createTeam(chain: TestChain): Promise<Team> {
  const names = ["maintainer", "alice", "bob", "carol", "stranger"];
  const accounts = await Promise.all(names.map(async (name) => [name, await chain.createAccount(name)]));
  return Object.fromEntries(accounts);
}

export function ids(...accounts: TestAccount[]): string[] {
  return accounts.map((account) => account.accountId);
}

/** The arguments of a vote. */
export interface Named {
  proposal_id: number;
  checksum: string;
}

// biome-ignore lint/suspicious/noExplicitAny: the wire format is what these tests are about, so it is left untyped.
export type Json = any;

function named(outcome: Outcome): Named {
  const { id, checksum } = JSON.parse(utf8Decode(outcome.value as Uint8Array));
  return { proposal_id: id, checksum };
}

/** A contract with one maintainer and the owners alice, bob and carol, spoken to in its raw wire format. */
export async function deployGoverned(
  chain: TestChain,
  team: Team,
  code: Uint8Array,
  options: { policy?: object; initArgs?: object; balance?: bigint } = {},
) {
  const account = await chain.createAccount("book", { balance: options.balance });
  const policy = {
    maintainers: ids(team.maintainer),
    owners: ids(team.alice, team.bob, team.carol),
    cooldown: COOLDOWN_S * 1000,
    ...options.policy,
  };
  const initOutcome = await chain.deploy(account, code, {
    method: "init",
    args: { policy, ...options.initArgs },
  });
  const view = (method: string, args?: object): Promise<Json> => chain.view(account, method, args);
  const must = (signer: TestAccount, method: string, args?: unknown, call?: CallOptions) =>
    chain.mustCall(signer, account, method, args, call);
  const propose = async (next: Uint8Array, proposal?: object) =>
    named(await must(team.maintainer, "propose_update_raw", rawUpload(next, proposal)));
  const proposePolicy = async (by: TestAccount, changes: object, memo?: string) =>
    named(await must(by, "propose_update_policy", { policy: { ...policy, ...changes }, memo }));
  const coolDown = () => chain.fastForward(COOLDOWN_S);
  const read = () => viewAccount(chain.client, account.accountId);

  return {
    account,
    policy,
    initOutcome,
    view,
    must,
    propose,
    proposePolicy,
    coolDown,
    read,
    call: (signer: TestAccount, method: string, args?: unknown, call?: CallOptions) =>
      chain.call(signer, account, method, args, call),
    /** For `sendInBlocks`. */
    transaction: (signer: TestAccount, method: string, args?: unknown) => ({
      signer,
      receiverId: account,
      actions: [callAction(method, args)],
    }),
    proposal: () => view("get_update_proposal"),
    history: () => view("get_update_history"),
    checksum: async () => (await read()).checksum,
    /** Proposes and waits out the cooldown. */
    async stage(next: Uint8Array, proposal?: object) {
      const vote = await propose(next, proposal);
      await coolDown();
      return vote;
    },
    async storage() {
      const records: Record<string, Buffer> = {};
      let afterKey: Uint8Array | null = null;
      do {
        const page = await viewState(chain.client, account.accountId, { afterKey, limit: 1000 });
        for (const { key, value } of page.records)
          records[Buffer.from(key).toString("latin1")] = Buffer.from(value);
        afterKey = page.lastKey;
      } while (afterKey);
      return records;
    },
  };
}

export type Governed = Awaited<ReturnType<typeof deployGoverned>>;

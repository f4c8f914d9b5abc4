import { viewsOf } from "@/lib/governance/reader";
import type { Holder, Route } from "@/lib/governance/route";
import { isAccountId } from "@/lib/near/account-id";
import { fromHex, utf8Decode } from "@/lib/near/bytes";
import { badContractReply } from "@/lib/near/schema";
import { formatCount, formatNumber } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { callBy, readRecord } from "./common";

const STAGED_CODE_KEY = fromHex("0700434f4445");

function view({ client, accountId, options }: Holder, method: string): Promise<Uint8Array> {
  return viewsOf(client, accountId, options).bytes(method);
}

async function readOwner(holder: Holder): Promise<string> {
  const ownerId = utf8Decode(await view(holder, "get_owner"));
  if (!isAccountId(ownerId)) throw badContractReply(holder.accountId, "get_owner");
  return ownerId;
}

async function readU64(holder: Holder, method: string): Promise<number> {
  const bytes = await view(holder, method);
  if (bytes.length !== 8) throw badContractReply(holder.accountId, method);
  return Number(new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(0, true));
}

/** The chain must be past the index. */
async function firstHeight(holder: Holder): Promise<number> {
  return (await readU64(holder, "get_upgrade_index")) + 1;
}

/** The owner stages code. After a number of blocks anyone may deploy it, and no call names its hash. */
export const aurora: Route = {
  id: "aurora",
  label: "Aurora's staged upgrade",
  methods: ["stage_upgrade", "deploy_upgrade", "get_upgrade_index"],
  takesInitCall: false,
  recognises: (exports) => exports("stage_upgrade", "deploy_upgrade", "get_upgrade_index", "get_owner"),

  async readPending(holder) {
    const code = await readRecord(holder, STAGED_CODE_KEY);
    if (!code) return [];
    const [checksum, height] = await Promise.all([sha256Hex(code), firstHeight(holder)]);
    const waitsFor =
      height > holder.height
        ? `Anyone may deploy it from block ${formatNumber(height)}, in ${formatCount(height - holder.height, "block")}.`
        : "Anyone may deploy it now.";
    return [
      {
        route: "aurora",
        holderId: holder.accountId,
        id: "staged",
        title: "Staged code",
        accountId: holder.accountId,
        checksum,
        codeOnChain: true,
        approvals: [],
        approvalsNeeded: null,
        waitsFor,
      },
    ];
  },

  async deliver(holder) {
    const [ownerId, endsAtHeight] = await Promise.all([readOwner(holder), firstHeight(holder)]);
    // Older releases have no view of the delay itself.
    const blocks = await readU64(holder, "get_upgrade_delay_blocks").catch(() => null);
    const words =
      blocks === null ? `until block ${formatNumber(endsAtHeight)}` : formatCount(blocks, "block");
    return {
      route: "aurora",
      name: "Aurora's staged code",
      before: [],
      transaction: callBy(ownerId, holder.accountId, "deploy_upgrade", new Uint8Array()),
      assumptions: endsAtHeight > holder.height ? [`Block ${formatNumber(endsAtHeight)} was reached.`] : [],
      ...(blocks !== 0 && { delay: { words, endsAtHeight } }),
    };
  },

  propose: async (holder, code) => callBy(await readOwner(holder), holder.accountId, "stage_upgrade", code),
};

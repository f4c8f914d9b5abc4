import * as z from "zod/mini";
import type { Adapter, Probe } from "@/lib/governance/adapter";
import type { AdapterId, InitCall } from "@/lib/governance/model";
import { fromBase58, fromBase64, fromHex, toBase58, toBase64, withLengthPrefix } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { bigintSchema } from "@/lib/near/schema";
import { TGAS } from "@/lib/near/units";
import {
  byteArraySchema,
  call,
  methodNameSchema,
  NO_CAPABILITIES,
  parseArguments,
  toChecksum,
} from "./common";
import {
  readDelayedDetails,
  readDelayedStatus,
  readOwnedDetails,
  readOwnedStatus,
  readStagedCode,
} from "./near-plugins-reads";

/** How one run of releases of `Upgradable` encodes its calls. */
interface Generation {
  id: AdapterId;
  releases: string;
  staging: "borsh" | "raw";
  /** How `up_deploy_code` names the code, if it does. */
  hash: { encode(bytes: Uint8Array): string; decode(text: string): Uint8Array } | null;
  /** How a migration call's deposit of nothing is written. Null before there were migration calls, delays and roles. */
  noDeposit: 0 | "0" | null;
}

// Newest first: a list tries them in this order when it is told only that the interface is near-plugins.
const GENERATIONS: Generation[] = [
  {
    id: "near-plugins-0.5",
    releases: "0.5",
    staging: "raw",
    hash: { encode: toBase58, decode: fromBase58 },
    noDeposit: "0",
  },
  {
    id: "near-plugins-0.4",
    releases: "0.4",
    staging: "borsh",
    hash: { encode: toBase64, decode: fromBase64 },
    noDeposit: "0",
  },
  { id: "near-plugins-0.3", releases: "0.3", staging: "borsh", hash: null, noDeposit: "0" },
  { id: "near-plugins-0.1", releases: "0.1 and 0.2", staging: "borsh", hash: null, noDeposit: 0 },
  { id: "near-plugins-0.0", releases: "0.0", staging: "borsh", hash: null, noDeposit: null },
];

const METHODS = ["up_stage_code", "up_deploy_code", "up_staged_code", "up_staged_code_hash"];
const DELAY_METHODS = [
  "up_get_delay_status",
  "up_storage_prefix",
  "up_verify_state",
  "up_init_staging_duration",
  "up_stage_update_staging_duration",
  "up_apply_update_staging_duration",
];

// The interface does not give the staged size, so these cover the largest code that a transaction can carry.
const STAGE_GAS = 300n * TGAS;
const DEPLOY_GAS = 210n * TGAS;
const CANCEL_GAS = 100n * TGAS;

function stageArguments({ staging }: Generation, code: Uint8Array): Uint8Array {
  return staging === "raw" ? code : withLengthPrefix(code);
}

function deployArguments(
  { hash, noDeposit }: Generation,
  checksum: string,
  initCall: InitCall | null,
): object {
  if (noDeposit === null) return {};
  return {
    hash: hash?.encode(fromHex(checksum)),
    function_call_args: initCall && {
      function_name: initCall.method,
      arguments: [...initCall.args],
      amount: noDeposit,
      gas: `${initCall.gas}`,
    },
  };
}

/** Exports cannot tell the generations apart, but what their methods agree to decode can. */
function recognises(generation: Generation, probe: Probe): boolean {
  if (!probe.exports(...METHODS)) return false;
  if (generation.noDeposit === null)
    return !probe.exports("up_get_delay_status") && probe.exports("owner_get");
  const notBorsh = Uint8Array.of(1);
  const migration = { method: "migrate", args: new Uint8Array(), gas: TGAS };
  return (
    probe.exports("up_get_delay_status") &&
    probe.decodes("up_stage_code", stageArguments(generation, notBorsh)) &&
    probe.decodes("up_stage_code", notBorsh) === (generation.staging === "raw") &&
    probe.decodes("up_deploy_code", jsonBytes(deployArguments(generation, "00".repeat(32), migration))) &&
    probe.decodes("up_deploy_code", jsonBytes({})) === (generation.hash === null)
  );
}

const deploySchema = z.object({
  hash: z.optional(z.string().check(z.maxLength(64))),
  function_call_args: z.nullish(
    z.object({ function_name: methodNameSchema, arguments: byteArraySchema, gas: bigintSchema }),
  ),
});

function toAdapter(generation: Generation): Adapter {
  const owned = generation.noDeposit === null;
  return {
    id: generation.id,
    interface: "near-plugins",
    label: "near-plugins",
    generation: generation.releases,
    capabilities: {
      ...NO_CAPABILITIES,
      propose: true,
      reject: "cancel",
      initCall: owned ? "none" : "at-deploy",
      acceptNamesChecksum: generation.hash !== null,
      stagedCode: true,
      permissions: owned,
    },
    caveats: owned ? ["It has no cooldown: the owner can deploy code as soon as it is staged."] : [],
    methods: [...METHODS, ...(owned ? ["up_storage_key", "owner_get"] : DELAY_METHODS)],
    storage: owned
      ? { prefix: "__CODE__", stagedCodeKey: "__CODE__" }
      : { prefix: "__up__", stagedCodeKey: "__up__\0" },
    uploadMethods: ["up_stage_code"],
    keepsStagedCode: true,

    recognises: (probe) => recognises(generation, probe),
    readStatus: owned ? readOwnedStatus : readDelayedStatus,
    readDetails: owned ? readOwnedDetails : readDelayedDetails,
    readStagedCode,

    encode(_contract, intent) {
      switch (intent.kind) {
        case "propose":
          return call("up_stage_code", stageArguments(generation, intent.code), STAGE_GAS);
        case "reject":
          return call("up_stage_code", stageArguments(generation, new Uint8Array()), CANCEL_GAS);
        case "accept": {
          const { proposal, initCall = null, gas } = intent;
          const args = deployArguments(generation, proposal.checksum, initCall);
          return call("up_deploy_code", args, gas ?? DEPLOY_GAS + (initCall?.gas ?? 0n));
        }
        default:
          return null;
      }
    },

    decode(method, args) {
      const unnamed = { checksum: null, proposalId: null, initCall: null };
      if (method === "up_stage_code") {
        const cancels = args.length === stageArguments(generation, new Uint8Array()).length;
        return { ...unnamed, kind: cancels ? "reject" : "propose" };
      }
      if (method !== "up_deploy_code") return null;
      if (owned) return { ...unnamed, kind: "accept" };
      const { hash = "", function_call_args: migration } = parseArguments(deploySchema, args);
      return {
        kind: "accept",
        checksum: generation.hash && toChecksum(generation.hash.decode(hash)),
        proposalId: null,
        initCall: migration
          ? { method: migration.function_name, args: migration.arguments, gas: migration.gas }
          : null,
      };
    },
  };
}

export const nearPlugins: Adapter[] = GENERATIONS.map(toAdapter);

import { assert, near } from "near-sdk-js";

// Keeps its state in Borsh, as a Rust contract does. A layout lists the fields in their stored order.
const ROOT = { keeper: "string", locked: 1, rate: 4, total: 16, limit: 16 };
const SHARE = { tier: 1, staked: 16, earned: 16 };
const TIERS = ["basic", "gold"];

const bytesOf = (text) => Array.from(text, (letter) => letter.charCodeAt(0));
const littleEndian = (value, width) =>
  Array.from({ length: width }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n));
const encodeField = (value, type) =>
  type === "string" ? [...littleEndian(value.length, 4), ...bytesOf(value)] : littleEndian(value, type);

function save(key, layout, record) {
  const bytes = Object.entries(layout).flatMap(([name, type]) => encodeField(record[name], type));
  near.storageWriteRaw(new Uint8Array(key), new Uint8Array(bytes));
}

function load(key, layout) {
  const stored = near.storageReadRaw(new Uint8Array(key));
  if (!stored) return null;
  const bytes = Array.from(stored);
  const take = (count) => {
    assert(bytes.length >= count, "Cannot deserialize the record");
    return bytes.splice(0, count);
  };
  const number = (width) => take(width).reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  const record = {};
  for (const [name, type] of Object.entries(layout))
    record[name] = type === "string" ? String.fromCharCode(...take(Number(number(4)))) : number(type);
  assert(bytes.length === 0, "Cannot deserialize the record");
  return record;
}

const STATE = bytesOf("STATE");
const shareKey = (account) => [2, ...encodeField(String(account), "string")];
const input = () => JSON.parse(near.input() || "{}");
const answer = (value) => near.valueReturn(JSON.stringify(value));

export function init() {
  assert(!near.storageHasKey("STATE"), "already initialized");
  save(STATE, ROOT, { keeper: input().keeper, locked: 0, rate: 7, total: 0, limit: 10n ** 30n });
}

export function stake() {
  const [state, who] = [load(STATE, ROOT), near.predecessorAccountId()];
  const share = load(shareKey(who), SHARE) ?? { tier: 0, staked: 0n, earned: 0n };
  state.total += near.attachedDeposit();
  assert(state.total <= state.limit, "the vault is full");
  share.earned += share.staked / 10n;
  share.staked += near.attachedDeposit();
  share.tier = share.staked >= 500n ? TIERS.indexOf("gold") : 0;
  save(shareKey(who), SHARE, share);
  save(STATE, ROOT, state);
}

export function set_terms() {
  const state = load(STATE, ROOT);
  assert(near.predecessorAccountId() === state.keeper, "not the keeper");
  const { rate, limit } = input();
  save(STATE, ROOT, { ...state, rate, limit });
}

export function get_share() {
  const share = load(shareKey(input().staker), SHARE);
  answer(share && { tier: TIERS[share.tier], staked: `${share.staked}`, earned: `${share.earned}` });
}

export function get_rate() {
  answer(Number(load(STATE, ROOT).rate));
}
// new method

import { AirlockError } from "./error";

export const TGAS = 10n ** 12n;
export const ONE_NEAR = 10n ** 24n;
export const NS_PER_MS = 1_000_000n;
export const DAY_MS = 86_400_000;

/** A whole number with commas. Intl would do, but its first use stalls a page for tens of milliseconds. */
export function formatNumber(whole: number | bigint): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

function formatDecimal(value: bigint, decimals: number, shown: number, round: "nearest" | "up"): string {
  if (value < 0n) return `-${formatDecimal(-value, decimals, shown, round)}`;
  const step = 10n ** BigInt(decimals - shown);
  const steps = (value + (round === "up" ? step - 1n : step / 2n)) / step;
  if (steps === 0n && value > 0n) return `<${formatDecimal(step, decimals, shown, round)}`;
  const scale = 10n ** BigInt(shown);
  const fraction = (steps % scale).toString().padStart(shown, "0").replace(/0+$/, "");
  return formatNumber(steps / scale) + (fraction ? `.${fraction}` : "");
}

/** Takes `1,000.5` but not `1,5`: a comma that may be a decimal point is never guessed at. */
function parseDecimal(text: string, decimals: number): bigint | null {
  const match = /^(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/.exec(text);
  const [, whole = "", fraction = ""] = match ?? [];
  if (whole + fraction === "" || fraction.length > decimals) return null;
  return BigInt(whole.replaceAll(",", "") + fraction.padEnd(decimals, "0"));
}

/** Such as "5.25 NEAR" or "1 yoctoNEAR". Round `up` what someone has to pay; 24 `digits` is exact. */
export function formatNear(
  yocto: bigint,
  options: { digits?: number; round?: "nearest" | "up" } = {},
): string {
  if (yocto > 0n && yocto < 1000n) return `${yocto} yoctoNEAR`;
  return `${formatDecimal(yocto, 24, options.digits ?? 4, options.round ?? "nearest")} NEAR`;
}

export function parseNear(text: string): bigint {
  const number = text.trim().replace(/\s*(near|Ⓝ)$/i, "");
  // Much of the world writes one and a half as 1,500, and a transfer cannot be taken back.
  if (/^[1-9]\d{0,2},\d{3}$/.test(number)) {
    throw new AirlockError("INVALID_AMOUNT", `The comma in "${text}" could mark thousands or decimals.`, {
      hint: `Write ${number.replace(",", "")} or ${number.replace(",", ".")}.`,
    });
  }
  const yocto = parseDecimal(number, 24);
  if (yocto !== null) return yocto;
  throw new AirlockError("INVALID_AMOUNT", `"${text}" is not an amount of NEAR.`, {
    hint: "Write a number with a point for decimals, such as 2.5.",
  });
}

export function formatGas(gas: bigint): string {
  return `${formatDecimal(gas, 12, gas < TGAS ? 3 : 1, "nearest")} Tgas`;
}

export function parseTgas(text: string): bigint {
  const gas = parseDecimal(text.trim().replace(/\s*t(era)?gas$/i, ""), 12);
  if (gas !== null && gas > 0n && gas <= 1000n * TGAS) return gas;
  throw new AirlockError("INVALID_GAS", `"${text}" is not an amount of gas that NEAR allows.`, {
    hint: "Write a number of Tgas above 0 and up to 1000, such as 50.",
  });
}

/** In powers of ten, as NEAR prices storage. */
export function formatBytes(bytes: number): string {
  const size = Math.abs(bytes);
  if (size < 1000) return `${bytes} B`;
  if (size < 999_950) return `${Number((bytes / 1e3).toFixed(1))} kB`;
  return `${Number((bytes / 1e6).toFixed(2))} MB`;
}

const UNITS = [
  { name: "week", ms: 604_800_000, spelling: /^w(ks?|eeks?)?$/ },
  { name: "day", ms: DAY_MS, spelling: /^d(ays?)?$/ },
  { name: "hour", ms: 3_600_000, spelling: /^h(rs?|ours?)?$/ },
  { name: "minute", ms: 60_000, spelling: /^m(ins?|inutes?)?$/ },
  { name: "second", ms: 1000, spelling: /^s(ecs?|econds?)?$/ },
  { name: "millisecond", ms: 1, spelling: /^(ms|milliseconds?)$/ },
];

export function plural(amount: number, one: string, many = `${one}s`): string {
  return amount === 1 ? one : many;
}

/** Such as "1 view" and "1,200 entries". */
export function formatCount(amount: number, one: string, many?: string): string {
  return `${formatNumber(amount)} ${plural(amount, one, many)}`;
}

/** Such as "6 days 23 hours": the largest `maxUnits` units. With `Infinity`, `parseDuration` reads it back exactly. */
export function formatDuration(ms: number, maxUnits = 2): string {
  let rest = Math.max(0, Math.floor(ms));
  const smallest = rest < 1000 || maxUnits === Infinity ? 1 : 1000;
  const units = UNITS.filter((unit) => unit.name !== "week" && unit.ms <= rest && unit.ms >= smallest);
  const parts = units.slice(0, maxUnits).flatMap((unit) => {
    const count = Math.floor(rest / unit.ms);
    rest %= unit.ms;
    return count === 0 ? [] : `${count} ${plural(count, unit.name)}`;
  });
  return parts.join(" ") || "0 seconds";
}

/** Milliseconds from "7d", "1.5 hours" or "1 day, 12 hours". Only zero may go without a unit. */
export function parseDuration(text: string): number {
  let ms = 0;
  const input = text.trim().toLowerCase();
  const rest = input.replace(/(\d+(?:\.\d+)?)\s*([a-z]+)(?:,?\s+(?:and\s+)?)?/g, (part, count, name) => {
    const unit = UNITS.find(({ spelling }) => spelling.test(name));
    ms += Math.round(Number(count) * (unit?.ms ?? 0));
    return unit ? "" : part;
  });
  if (input === "0" || (input !== "" && rest === "" && Number.isSafeInteger(ms))) return ms;
  throw new AirlockError("INVALID_DURATION", `"${text}" is not a length of time.`, {
    hint: 'Write a number and a unit, such as "7 days", "12h" or "90 minutes".',
  });
}

const LAST_DATE_MS = 8.64e15;

/** Always a valid date, whatever time a contract claims. */
export function nsToDate(ns: bigint): Date {
  return new Date(Math.min(Number(ns / NS_PER_MS), LAST_DATE_MS));
}

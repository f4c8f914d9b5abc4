import fc from "fast-check";
import { expect, test } from "vitest";
import {
  formatBytes,
  formatDuration,
  formatGas,
  formatNear,
  nsToDate,
  ONE_NEAR,
  parseDuration,
  parseNear,
  parseTgas,
  TGAS,
} from "./units";

test("amounts are rounded for reading, up where they must be paid, and never to nothing", () => {
  expect(
    [0n, 1n, 10n ** 15n, 1234n * ONE_NEAR + ONE_NEAR / 2n, -ONE_NEAR].map((yocto) => formatNear(yocto)),
  ).toEqual(["0 NEAR", "1 yoctoNEAR", "<0.0001 NEAR", "1,234.5 NEAR", "-1 NEAR"]);
  expect(formatNear(ONE_NEAR + 1n, { round: "up" })).toBe("1.0001 NEAR");
  expect([formatGas(57_840_000_000_000n), formatGas(TGAS / 4n)]).toEqual(["57.8 Tgas", "0.25 Tgas"]);
  expect([999, 1000, 999_999, 1_572_864].map((bytes) => formatBytes(bytes))).toEqual([
    "999 B",
    "1 kB",
    "1 MB",
    "1.57 MB",
  ]);
  expect(formatDuration(86_400_000 + 3_600_000 + 61_000)).toBe("1 day 1 hour");
});

test("exact amounts and durations read back as they were written", () => {
  fc.assert(
    fc.property(
      fc.bigInt(1000n, 2n ** 128n),
      (yocto) => parseNear(formatNear(yocto, { digits: 24 })) === yocto,
    ),
    { seed: 1 },
  );
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 2 ** 40 }),
      (ms) => parseDuration(formatDuration(ms, Infinity)) === ms,
    ),
    { seed: 1 },
  );
});

test("typed text is read where it is unambiguous", () => {
  expect([parseNear(" .5 near "), parseTgas("1,000 Tgas")]).toEqual([ONE_NEAR / 2n, 1000n * TGAS]);
  expect(["0", "1w", "1.5 Hours", "1 day, 12 hours", "1h30m"].map(parseDuration)).toEqual([
    0, 604_800_000, 5_400_000, 129_600_000, 5_400_000,
  ]);
});

test("an amount whose comma reads two ways is refused, with both readings", () => {
  expect(() => parseNear("1,500 NEAR")).toThrow(expect.objectContaining({ hint: "Write 1500 or 1.500." }));
  expect(["1,500.0", "1,500,000"].map(parseNear)).toEqual([1500n * ONE_NEAR, 1_500_000n * ONE_NEAR]);
});

test.each([
  [parseNear, ["", ".", "1,5", "0,500", "-1", "1e3", `0.${"1".repeat(25)}`]],
  [parseTgas, ["0", "1001", "50000000000000"]],
  [parseDuration, ["", "7", "-1d", "1,5h", "3 months", "1d x", `${"9".repeat(20)}d`]],
])("%o refuses the rest, with a hint", (parse, texts) => {
  for (const text of texts)
    expect(() => parse(text), text).toThrow(expect.objectContaining({ hint: expect.any(String) }));
});

test("a time that no date can hold is still a date", () => {
  expect(nsToDate(2n ** 127n).getUTCFullYear()).toBe(275_760);
});

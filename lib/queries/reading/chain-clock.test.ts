import { afterEach, expect, test, vi } from "vitest";
import { createChainClock } from "./chain-clock";

const SECOND = 10n ** 9n;
afterEach(() => vi.useRealTimers());

test("it runs on from its last reading, whatever the computer's date does", () => {
  vi.useFakeTimers();
  const clock = createChainClock();
  expect(clock.nowNs()).toBeNull();
  clock.observe(100n * SECOND);
  vi.advanceTimersByTime(5000);
  vi.setSystemTime(0);
  expect(clock.nowNs()).toBe(105n * SECOND);
});

test("a reading that is a block behind does not turn it back, but a halted chain does", () => {
  vi.useFakeTimers();
  const clock = createChainClock();
  clock.observe(100n * SECOND);
  clock.observe(99n * SECOND);
  expect(clock.nowNs()).toBe(100n * SECOND);
  vi.advanceTimersByTime(60_000);
  clock.observe(100n * SECOND);
  expect(clock.nowNs()).toBe(100n * SECOND);
});

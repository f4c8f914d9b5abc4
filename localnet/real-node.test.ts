import { afterAll, beforeAll, expect, it } from "vitest";
import { startLocalChain, type TestChain } from "@/test/chain";
import { playStory, type Story } from "@/test/node-story/story";
import recorded from "./real-node.json" with { type: "json" };

let chain: TestChain;
let story: Story;

beforeAll(async () => {
  chain = await startLocalChain({ protocolVersion: recorded.node.protocol });
  story = await playStory(chain);
});
afterAll(() => chain.stop());

it("plays all that was recorded, and no more", () => {
  expect(Object.keys(story.exact)).toEqual(Object.keys(recorded.exact));
});

it.each(Object.keys(recorded.exact))("answers as a real node did: %s", (name) => {
  expect(story.exact[name]).toEqual(recorded.exact[name]);
});

it("upgrades the guest book through the same receipts and events", () => {
  expect(story.upgrade.steps).toEqual(recorded.upgrade.steps);
});

it("burns the same gas for it, to within 1%", ({ skip }) => {
  skip(
    `${story.upgrade.builds}` !== `${recorded.upgrade.builds}`,
    "the guest books have changed since the record: run scripts/record-node.ts",
  );
  for (const [step, gas] of Object.entries(recorded.upgrade.gas)) {
    expect(Math.abs(story.upgrade.gas[step] / gas - 1), step).toBeLessThan(0.01);
  }
});

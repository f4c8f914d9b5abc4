import { beforeAll, expect, it } from "vitest";
import { loadExample } from "@/contract/toolchain/examples";
import type { TestAccount } from "@/test/chain";
import { jsonOf } from "@/test/cli-command";
import { setUpStage } from "@/test/cli-stage";

const stage = setUpStage();
let book: TestAccount;
const review = (...more) => stage.read("review", book.accountId, "flawed.wasm", "--init", "migrate", ...more);

beforeAll(async () => {
  book = await stage.guestbook({ owners: [stage.owner, "misspelt.test.near"] });
  stage.cli.save("flawed.wasm", await loadExample("guestbook-v2-flawed"));
});

/** The words of a line that `shellLine` wrote without any escape. */
const wordsOf = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));

it("gives the verdict first and an example that can be replayed, and the evidence on request", async () => {
  const { stdout, stderr } = await review();
  expect(stderr).toMatch(/The file's own checks: \d+ passed/);
  expect(stdout).toMatch(/^Verdict: \d warnings? to weigh.*\n {2}\d of \d methods exercised/);
  expect(stdout).toMatch(/call +get_messages\(.*\n(.*\n)*? +after +\| +"sender": "guestbook/);
  expect(stdout).toContain("There is no account misspelt.test.near");
  expect(stdout).not.toContain("Gas burnt");

  const replay = wordsOf(/replay +(--view get_messages.*)/.exec(stdout)[1]);
  const own = `${stage.second.accountId}:add_message+5={"text":"mine"}`;
  const detailed = await review(...replay, "--call", own, "--details");
  const [, yours] = detailed.stdout.split("\nYour calls\n");
  expect(yours).toMatch(
    /get_messages\(.*"sender": "guestbook.*add_message\(\{"text":"mine"\}\) by second.*5 yoctoNEAR/s,
  );
  expect(yours).toMatch(/\nCoverage\n.*Exercised.*add_message.*\nWhat changes\n.*Gas burnt/s);
  expect(stdout + detailed.stdout).not.toContain("U+000A");
});

it("writes a report even when it fails the run, and the report's command gives its findings again", async () => {
  const { code, stdout: report } = await review("--markdown", "--strict");
  expect(code).toBe(1);
  expect(report).toMatch(/^# Upgrade review: \d warnings? to weigh/);
  expect(report).not.toContain(stage.proxy.url);
  await stage.chain.mustCall(stage.second, book, "add_message", { text: "Written after the report" });

  const [, ...words] = wordsOf(/```sh\n(.*)/.exec(report)[1].replace("NODE_URL", stage.proxy.url));
  const again = await stage.cli.run(...words, "--markdown");
  expect(again.stdout).toBe(report);
});

it("warns in status of a member who has no account", async () => {
  expect((await stage.read("status", book.accountId)).stdout).toMatch(/WARNING +misspelt\.test\.near\n/);
  expect(jsonOf(await stage.read("status", book.accountId, "--json")).missingMembers).toEqual([
    "misspelt.test.near",
  ]);
});

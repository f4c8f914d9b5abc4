import { createHash } from "node:crypto";
import { loadExample } from "@/contract/toolchain/examples";
import { hexToBase58 } from "@/lib/near/bytes";
import { wat } from "@/test/wat";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { saveFile } from "./support/save-file";

const FIRST = "WASM file";
const SECOND = "Newer version to compare";

const choose = (page, label, name, code) => page.getByLabel(label).setInputFiles(saveFile(name, code));
const card = (page, name) => page.getByRole("region", { name });
const fact = (region, label) => region.locator(`dt:text-is("${label}") + dd`);

/** A module whose views return these values as JSON. */
function answering(answers, imports = []) {
  const views = Object.entries(answers).map(([method, answer], index) => {
    const bytes = Buffer.from(JSON.stringify(answer));
    return `(data (i32.const ${index * 4096}) "${bytes.toString("hex").replace(/../g, "\\$&")}")
      (func (export "${method}") (call $return (i64.const ${bytes.length}) (i64.const ${index * 4096})))`;
  });
  return wat(`(module (import "env" "value_return" (func $return (param i64 i64))) ${imports.join("")}
    (memory 1) ${views.join("")})`);
}

function abi(...names) {
  const args = names.map((name) => ({ name, type_schema: { type: "string" } }));
  return {
    body: { functions: [{ name: "post", kind: "call", params: { serialization_type: "json", args } }] },
  };
}

test.beforeEach(async ({ page, site }) => {
  await page.goto(site.url("/inspect/"));
});

test("shows one guest book's facts, then what the next one changes", async ({ page }) => {
  const [v1, v2] = [await loadExample("guestbook-v1"), await loadExample("guestbook-v2")];
  const checksum = createHash("sha256").update(v1).digest("hex");
  await expect(page.getByText("No file yet")).toBeVisible();
  await expectAccessible(page, "inspect-empty");

  await choose(page, FIRST, "guestbook-v1.wasm", v1);
  const facts = card(page, "guestbook-v1.wasm");
  await expect(facts).toContainText("Meets NEAR’s rules");
  await expect(fact(facts, "SHA-256")).toContainText(checksum);
  await expect(fact(facts, "SHA-256")).toContainText(hexToBase58(checksum));
  await expect(fact(facts, "Looks like")).toHaveText("JavaScript");
  await expect(facts.getByText("accept_update", { exact: true })).toBeVisible();
  await expect(facts.getByRole("heading", { name: "The author’s claim" })).toBeVisible();
  await expect(fact(facts, "Version")).toHaveText("1.0.0");
  await expectAccessible(page, "inspect-one");

  await choose(page, SECOND, "guestbook-v2.wasm", v2);
  const changes = card(page, "What changes");
  await expect(fact(changes, "Methods")).toHaveText(/added.*migrate.*removed.*get_payments/);
  await expect(fact(changes, "Version")).toHaveText(/2\.0\.0\s*was 1\.0\.0/);
  await expectAccessible(page, "inspect-two");

  await changes.getByRole("button", { name: "Swap old and new" }).click();
  await expect(fact(changes, "Methods")).toHaveText(/added.*get_payments.*removed.*migrate/);

  await choose(page, SECOND, "copy.wasm", v2);
  await expect(changes).toContainText("Nothing changes");
  await card(page, "copy.wasm").getByRole("button", { name: "Remove this file" }).click();
  await expect(changes).toBeHidden();
});

test("words new powers and argument changes, and keeps a hostile claim as text", async ({ page }) => {
  const metadata = (version, link) => ({ contract_source_metadata: { version, link } });
  const before = answering({ ...metadata("1.0", "https://example.com/src"), __contract_abi: abi("text") });
  const after = answering(
    { ...metadata("<b>2</b>\u202e", "javascript:alert(1)"), __contract_abi: abi("text", "to") },
    ['(import "env" "promise_batch_action_delete_account" (func (param i64 i64 i64)))'],
  );
  await choose(page, FIRST, "old.wasm", before);
  await choose(page, SECOND, "new.wasm", after);

  const changes = card(page, "What changes");
  await expect(fact(changes, "Powers")).toContainText("Can now delete the account");
  await expect(fact(changes, "Arguments")).toContainText('post: takes a new argument "to" (string)');
  await expect(fact(changes, "Version")).toContainText("<b>2</b>⟨U+202E⟩");
  await expect(fact(changes, "Source")).toContainText("javascript:alert(1)");
  await expect(changes.getByRole("link")).toHaveText(["https://example.com/src"]);
  await expectAccessible(page, "inspect-powers");
});

test("says why NEAR would not run a module", async ({ page }) => {
  await choose(page, FIRST, "simd.wasm", wat('(module (func (export "get") (drop (v128.const i64x2 0 0))))'));
  await expect(card(page, "simd.wasm")).toContainText("Breaks NEAR’s rules");
  await expect(card(page, "simd.wasm").getByRole("alert")).toContainText("It uses SIMD");

  await choose(page, SECOND, "libc.wasm", wat('(module (import "env" "strlen" (func)))'));
  await expect(card(page, "libc.wasm")).toContainText(/not known to offer.*strlen/);
  await expect(card(page, "What changes")).toBeVisible();
  await expectAccessible(page, "inspect-refused");
});

test("outlasts views that never return or never stop calling themselves", async ({ page }) => {
  const code = wat(`(module (func (export "contract_source_metadata") (loop (br 0)))
    (func $self (export "__contract_abi") (call $self)))`);
  await choose(page, FIRST, "endless.wasm", code);
  await expect(page.getByText(/contract_source_metadata failed.*gas/)).toBeVisible();
  await expect(page.getByText(/__contract_abi failed.*outside the bounds/)).toBeVisible();
});

test("cancels work in the worker, and starts it again", async ({ page }) => {
  // The first such task never reaches its worker, which stands in for a slow one.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.name === "inspect") Worker.prototype.postMessage = post;
      else post.call(this, message);
    };
  });
  await choose(page, FIRST, "slow.wasm", answering({ contract_source_metadata: { version: "7.1" } }));
  await expect(page.getByText("Asking the code about itself")).toBeVisible();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expectAccessible(page, "inspect-working");

  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("The inspection is incomplete.")).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(0);

  await page.getByRole("button", { name: "Start again" }).click();
  await expect(fact(card(page, "slow.wasm"), "Version")).toHaveText("7.1");
});

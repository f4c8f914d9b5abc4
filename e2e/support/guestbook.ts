import type { Locator, Page } from "@playwright/test";
import { type Example, loadExample } from "@/contract/toolchain/examples";
import { viewAccount } from "@/lib/near/read";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose } from "@/localnet/demo/govern";
import { deployGuestbook, type GuestbookOptions, MIGRATE } from "@/localnet/demo/guestbook";
import type { TestAccount, TestChain } from "@/test/chain";
import type { Team } from "./fixtures";

export const COOLDOWN_S = 7 * 86_400;
export const MESSAGES = ["First!", "Second, and proud of it"];

type Options = Omit<GuestbookOptions, "policy"> & { policy?: Partial<GuestbookOptions["policy"]> };

/** Guest book v1 with two messages, a week's cooldown and no key of its own. */
export function idleGuestbook(
  chain: TestChain,
  team: Team,
  { policy, ...options }: Options = {},
): Promise<TestAccount> {
  return deployGuestbook(chain, {
    messages: MESSAGES,
    removeKey: true,
    ...options,
    policy: { maintainers: [team.maintainer], owners: [team.owner, team.secondOwner], ...policy },
  });
}

/** The same with v2 proposed, and the cooldown still to run. */
export async function proposedGuestbook(
  chain: TestChain,
  team: Team,
  options: Options & { memo?: string } = {},
): Promise<TestAccount> {
  const guestbook = await idleGuestbook(chain, team, options);
  await propose(chain, team.maintainer, guestbook, await loadExample("guestbook-v2"), {
    initCall: MIGRATE,
    memo: options.memo ?? "",
  });
  return guestbook;
}

export async function checksumOf(example: Example): Promise<string> {
  return sha256Hex(await loadExample(example));
}

export async function liveChecksum(chain: TestChain, { accountId }: TestAccount): Promise<string | null> {
  return (await viewAccount(chain.client, accountId)).checksum;
}

export async function pickExample(page: Page, label: string, example: Example): Promise<void> {
  const buffer = Buffer.from(await loadExample(example));
  await page
    .getByLabel(label)
    .setInputFiles({ name: `${example}.wasm`, mimeType: "application/wasm", buffer });
}

export function button(page: Page, name: string | RegExp): Locator {
  return page.getByRole("main").getByRole("button", { name });
}

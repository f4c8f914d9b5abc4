import { loadExample } from "@/contract/toolchain/examples";
import { propose } from "@/localnet/demo/govern";
import { deployGuestbook } from "@/localnet/demo/guestbook";
import { startLocalnet } from "@/localnet/localnet";
import type { Figure } from "./figure";

const CALLS = 2000;
/** Every tenth call stages a whole contract, so that old blocks have something to hold on to. */
const UPLOAD_EVERY = 10;

/** The memory is this whole process's, the client's included. */
export default async function localnet(): Promise<Figure[]> {
  const { driver, stop } = await startLocalnet({ port: 0 });
  try {
    const { root } = driver;
    const book = await deployGuestbook(driver, { policy: { maintainers: [root], owners: [root] } });
    const code = await loadExample("guestbook-v2");
    let peakBytes = 0;
    let messagesMs = 0;
    for (let call = 0; call < CALLS; call++) {
      const startMs = performance.now();
      if (call % UPLOAD_EVERY === 0) {
        await propose(driver, root, book, code);
      } else {
        await driver.mustCall(root, book, "add_message", { text: `Message ${call}` });
        messagesMs += performance.now() - startMs;
      }
      peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
    }
    return [
      {
        name: "Local chain: peak memory through 2,000 calls",
        value: peakBytes / 1e6,
        unit: "MB",
        goal: 1000,
      },
      {
        name: "Local chain: a signed guest book call",
        value: messagesMs / (CALLS - CALLS / UPLOAD_EVERY),
        unit: "ms",
      },
    ];
  } finally {
    await stop();
  }
}

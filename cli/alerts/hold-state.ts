import { existsSync, readFileSync, rmSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { withLock } from "@/contract/toolchain/lock";
import { AirlockError } from "@/lib/near/error";
import { tell } from "../terminal";

const TOUCH_MS = 60_000;
const TELL_AFTER_MS = 2000;

/** Two watchers on one state file would post everything twice, so the second waits for the first. */
export async function holdState<T>(file: string, work: () => Promise<T>): Promise<T> {
  const lock = `${file}.lock`;
  // In a container, the watcher that crashed had the same process id.
  if (existsSync(lock) && readFileSync(lock, "utf8") === String(process.pid)) rmSync(lock);
  let timer = setTimeout(() => tell([`Waiting for the other watcher that holds ${lock}.`]), TELL_AFTER_MS);
  let isHeld = false;
  try {
    return await withLock(lock, () => {
      isHeld = true;
      clearTimeout(timer);
      // A lock that has long been untouched counts as abandoned.
      timer = setInterval(() => utimes(lock, new Date(), new Date()).catch(() => {}), TOUCH_MS);
      return work();
    });
  } catch (cause) {
    if (isHeld) throw cause;
    const hint = "Keep the state file in a folder that you can write to.";
    throw new AirlockError("CANNOT_WRITE", `Cannot write ${lock}.`, { hint, cause });
  } finally {
    clearTimeout(timer);
  }
}

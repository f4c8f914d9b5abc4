import type { LaunchOptions } from "@playwright/test";
import { findChromium } from "@/scripts/find-chromium";

export const launchOptions: LaunchOptions = {
  executablePath: findChromium(),
  // No name resolves, so whatever a page asks for, the browser reaches loopback only.
  args: [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--no-proxy-server",
    "--disable-quic",
    // A machine without a GPU would emulate one, on the cores that the page needs.
    "--disable-gpu",
  ],
};

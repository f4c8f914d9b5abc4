import { once } from "node:events";
import { EXIT, type ExitCode } from "./exit-codes";

/** Runs a server until Ctrl-C or a signal, and then lets it clean up. */
export async function untilStopped(server: { stop(): Promise<void> }): Promise<ExitCode> {
  await Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
  await server.stop();
  return EXIT.ok;
}

import { serveDashboard } from "@/localnet/serve-dashboard";
import type { ExitCode } from "../exit-codes";
import { readJsonArgument } from "../files";
import { answer } from "../terminal";
import { untilStopped } from "../until-stopped";

export interface ServeOptions {
  port: number;
  config?: string;
  json?: boolean;
}

export async function serve(options: ServeOptions): Promise<ExitCode> {
  // The page checks its fields, and names any that is wrong.
  const config = options.config && JSON.parse(await readJsonArgument(options.config, `@${options.config}`));
  const server = await serveDashboard({ port: options.port, config });
  const stopped = untilStopped(server);
  answer(options, { url: server.url }, [
    `Airlock is at ${server.url}`,
    "Only this computer can reach it. Stop it with Ctrl-C.",
  ]);
  return stopped;
}

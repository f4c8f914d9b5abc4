import { queryOptions } from "@tanstack/react-query";
import * as z from "zod/mini";
import { listedContractSchema } from "@/lib/audit/listed-contract";
import { AirlockError } from "@/lib/near/error";
import { httpUrl } from "@/lib/near/text";
import { decodeText } from "@/lib/wasm/decode-text";

export const NETWORK_IDS = ["mainnet", "testnet", "local", "custom"] as const;
export type NetworkId = (typeof NETWORK_IDS)[number];

export const urlSchema = z.string().check(z.refine((text) => httpUrl(text) !== null));

// Strict, since a misspelt `rpcUrls` would otherwise send every read to the public nodes.
const networkSchema = z.optional(
  z.strictObject({
    rpcUrls: z.optional(z.array(urlSchema).check(z.minLength(1))),
    chainId: z.optional(z.string()),
    walletUrl: z.optional(urlSchema),
    contracts: z.optional(z.array(listedContractSchema)),
  }),
);

const configSchema = z.object({
  version: z.literal(1),
  defaultNetwork: z.optional(z.enum(["mainnet", "testnet", "local"])),
  networks: z.strictObject({ mainnet: networkSchema, testnet: networkSchema, local: networkSchema }),
  demo: z.optional(
    z.object({
      samples: z.array(z.object({ name: z.string(), url: z.string(), description: z.string() })),
    }),
  ),
});
export type HostConfig = z.infer<typeof configSchema>;
export type Demo = NonNullable<HostConfig["demo"]>;

export const NO_CONFIG: HostConfig = { version: 1, networks: {} };
export const CONFIG_URL = `${process.env.AIRLOCK_BASE_PATH ?? ""}/airlock.config.json`;

function invalid(fault: string): AirlockError {
  return new AirlockError("INVALID_CONFIG", `airlock.config.json ${fault}.`, {
    hint: "Whoever hosts this dashboard can correct the file; docs/hosting.md describes it.",
  });
}

export function parseHostConfig(bytes: Uint8Array): HostConfig {
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes));
  } catch (error) {
    throw invalid(`is not JSON: ${(error as Error).message}`);
  }
  const parsed = configSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const places = parsed.error.issues
    .slice(0, 3)
    .map(
      (issue) =>
        [...issue.path, ...("keys" in issue ? issue.keys.slice(0, 1) : [])].join(".") || "its top level",
    );
  throw invalid(`has a missing, unknown or invalid value at ${places.join(", ")}`);
}

async function fetchHostConfig(): Promise<HostConfig> {
  const reply = await fetch(CONFIG_URL).catch(() => null);
  if (reply?.status === 404) return NO_CONFIG;
  if (reply?.ok) return parseHostConfig(new Uint8Array(await reply.arrayBuffer()));
  const cause = reply ? `the host answered with HTTP ${reply.status}` : "the host did not answer";
  throw new AirlockError("CONFIG_UNAVAILABLE", `airlock.config.json could not be loaded: ${cause}.`, {
    hint: "Check your connection and try again.",
  });
}

export const hostConfigOptions = queryOptions({
  queryKey: ["host-config"],
  queryFn: fetchHostConfig,
  staleTime: Infinity,
});

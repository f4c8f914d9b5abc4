import { AirlockError } from "@/lib/near/error";
import { readManifest, sha256 } from "./hash-manifest";

export interface Difference {
  file: string;
  problem: string;
}

const TIMEOUT_MS = 60_000;
const AT_ONCE = 8;

async function compareFile(site: URL, file: string, expected: string): Promise<Difference[]> {
  // A page is asked for as a browser asks, since that is the answer a host might alter.
  const address = file
    .replace(/(^|\/)index\.html$/, "$1")
    .split("/")
    .map(encodeURIComponent)
    .join("/");
  try {
    const response = await fetch(new URL(address, site), { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const matches = sha256(new Uint8Array(await response.arrayBuffer())) === expected;
    // Some hosts give the error pages their error status.
    return matches
      ? []
      : [{ file, problem: response.ok ? "differs" : `is missing (HTTP ${response.status})` }];
  } catch (cause) {
    throw new AirlockError("HOST_UNREACHABLE", `${new URL(address, site)} could not be read.`, {
      hint: "Check the address and the connection. Nothing has been verified.",
      cause,
    });
  }
}

/** The dashboard's folder, from the address of its first page however that was copied. */
export function siteFolder(address: string): URL {
  const site = URL.canParse(address) ? new URL(address) : null;
  if (!site || !/^https?:$/.test(site.protocol)) {
    throw new AirlockError("BAD_ADDRESS", `"${address}" is not an http(s) address.`, {
      hint: "Give the address of the dashboard's first page, such as https://example.org/airlock/.",
    });
  }
  return new URL(site.origin + site.pathname.replace(/\/(index\.html)?$/, "").concat("/"));
}

/** Downloads every file that the local build lists. The host's own manifest is never trusted. */
export async function compareHost(site: URL, localBuild: string): Promise<Difference[]> {
  const files = [...readManifest(localBuild)];
  const differences: Difference[] = [];
  for (let start = 0; start < files.length; start += AT_ONCE) {
    const batch = files.slice(start, start + AT_ONCE).map(([file, hash]) => compareFile(site, file, hash));
    differences.push(...(await Promise.all(batch)).flat());
  }
  return differences;
}

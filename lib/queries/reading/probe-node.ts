import { createClient } from "@/lib/near/client";
import { AirlockError } from "@/lib/near/error";
import { getChainId } from "@/lib/near/read";
import { httpUrl, revealLine } from "@/lib/near/text";
import type { CustomNode } from "@/lib/queries/stored/network";

function address(text: string, of: string): string {
  const url = httpUrl(text);
  if (url) return url;
  throw new AirlockError("INVALID_URL", `"${revealLine(text)}" is not the address of ${of}.`, {
    hint: "Write a whole address that starts with https:// or http://, with no user name in it.",
  });
}

/** Asks a node which chain it is on. The answer is kept, so that a later change of chain is refused. */
export async function probeNode(rpcText: string, walletText: string): Promise<CustomNode> {
  const rpcUrl = address(rpcText, "an RPC node");
  const walletUrl = walletText.trim() ? address(walletText, "a wallet") : undefined;
  const chainId = await getChainId(createClient({ rpcUrls: [rpcUrl] }));
  if (revealLine(chainId, 64) === chainId) return { rpcUrl, chainId, walletUrl };
  throw new AirlockError("WRONG_CHAIN", `The node names its chain "${revealLine(chainId, 64)}".`, {
    hint: "No real chain has such a name. Use another node.",
  });
}

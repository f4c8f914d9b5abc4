import { createHash } from "node:crypto";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { type Notice, noticeLines } from "./notice";

export type Format = "json" | "slack" | "discord" | "telegram";

/** Somewhere to post. Its address is a secret, and stays inside `post`. */
export interface Receiver {
  /** Names it in the state file. */
  key: string;
  /** Names it in the log. */
  name: string;
  post(notice: Notice): Promise<Refusal | null>;
}

export interface Refusal {
  why: string;
  /** It refused this message, and may take the next. */
  isOfMessage?: boolean;
  retryAfterMs?: number;
}

const HOSTS: [RegExp, Format][] = [
  [/^hooks\.slack(-gov)?\.com$/, "slack"],
  [/(^|\.)discord(app)?\.com$/, "discord"],
  [/^api\.telegram\.org$/, "telegram"],
];
const POST_TIMEOUT_MS = 15_000;
const DISCORD_NO_EMBEDS = 4;

/** `quote` keeps the service from reading markup into the text. The link is ours, and is never cut. */
function chatText(notice: Notice, limit: number, quote = (text: string): string => text): string {
  const link = notice.link ? `\n${notice.link}` : "";
  const text = quote(noticeLines(notice).join("\n"));
  const room = limit - link.length - 1;
  return (text.length > room ? `${text.slice(0, room).replace(/[\ud800-\udbff]$/, "")}…` : text) + link;
}

const BODIES: Record<Format, (notice: Notice, url: URL) => object> = {
  json: (notice) => ({ format: "airlock-alert", version: 1, ...notice, text: chatText(notice, 4000) }),
  slack: (notice) => ({
    text: chatText(notice, 3000).replaceAll("&", "&amp;"),
    mrkdwn: false,
    link_names: false,
    unfurl_links: false,
  }),
  discord: (notice) => ({
    content: chatText(notice, 2000, (text) => text.replace(/[\\*_~`|[\]#]/g, "\\$&")),
    allowed_mentions: { parse: [] },
    flags: DISCORD_NO_EMBEDS,
  }),
  telegram: (notice, url) => ({
    chat_id: url.searchParams.get("chat_id"),
    text: chatText(notice, 4000),
    link_preview_options: { is_disabled: true },
  }),
};

async function judge(reply: Response): Promise<Refusal | null> {
  // What it says is never shown: an error page may quote the address.
  const body: unknown = await reply.json().catch(() => null);
  if (reply.ok)
    return field(body, "ok") === false ? { why: "answered that it failed", isOfMessage: true } : null;
  const { status, headers } = reply;
  const seconds =
    headers.get("retry-after") ?? field(body, "parameters", "retry_after") ?? field(body, "retry_after");
  return {
    why: `answered HTTP ${status}`,
    isOfMessage: [400, 413, 422].includes(status),
    retryAfterMs: status === 429 ? Number(seconds) * 1000 || 1000 : undefined,
  };
}

/** No error quotes the address. `number` tells several apart. */
export function toReceiver(address: string, number: number, chosen?: Format): Receiver {
  const refuse = (fault: string, hint: string): AirlockError =>
    new AirlockError("INVALID_RECEIVER", `Address ${number} to notify ${fault}.`, { hint });
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
    throw refuse("is not a web address", "Give the whole address, from https:// on.");
  const url = new URL(address);
  const format = chosen ?? HOSTS.find(([host]) => host.test(url.hostname))?.[1] ?? "json";
  if (format === "telegram" && !url.searchParams.get("chat_id"))
    throw refuse("names no chat", "For Telegram it ends in /sendMessage?chat_id=CHAT.");
  // Without this Discord answers before it has kept the message.
  if (format === "discord") url.searchParams.set("wait", "true");
  const headers: Record<string, string> = { "content-type": "application/json" };
  if (url.username || url.password) {
    headers.authorization = `Basic ${btoa(unescape(`${url.username}:${url.password}`))}`;
    [url.username, url.password] = ["", ""];
  }
  return {
    key: createHash("sha256").update(address).digest("hex").slice(0, 8),
    name: `receiver ${number} (${format})`,
    async post(notice) {
      const body = JSON.stringify(BODIES[format](notice, url));
      const signal = AbortSignal.timeout(POST_TIMEOUT_MS);
      // A redirect that was followed would turn into a GET, whose success delivers nothing.
      return fetch(url, { method: "POST", headers, body, signal, redirect: "manual" }).then(judge, () => ({
        why: signal.aborted ? "did not answer in time" : "could not be reached",
      }));
    },
  };
}

import { createHash } from "node:crypto";

const CHARSET = /<meta charset="utf-8"\s*\/?>/i;

/** CSP's source expression for each inline element of this kind. */
function inlineHashes(html: string, tag: "script" | "style"): string[] {
  const elements = html.matchAll(new RegExp(`<${tag}\\b[^>]*>(.*?)</${tag}>`, "gis"));
  const texts = [...elements].map(([, text]) => text ?? "").filter((text) => text !== "");
  return [...new Set(texts)].map((text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`);
}

function policyFor(html: string): string {
  const directives = {
    "default-src": ["'none'"],
    // The rehearsal compiles contracts. That needs no JavaScript eval.
    "script-src": ["'self'", "'wasm-unsafe-eval'", ...inlineHashes(html, "script")],
    "worker-src": ["'self'"],
    "style-src": ["'self'", ...inlineHashes(html, "style")],
    // Wallets bring their icons as data.
    "img-src": ["'self'", "data:"],
    "font-src": ["'self'"],
    // A user can name any RPC node.
    "connect-src": ["'self'", "https:", "http:"],
    "base-uri": ["'none'"],
    "form-action": ["'none'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...sources].join(" "))
    .join("; ");
}

/** Puts the policy in the page, since a static host may send no headers, and ahead of all that it governs. */
export function withPolicy(html: string): string {
  const charset = CHARSET.exec(html);
  if (!charset || /<(script|link|style)\b/i.test(html.slice(0, charset.index))) {
    throw new Error("A page must declare its character set before it loads anything.");
  }
  return html.replace(CHARSET, `$&<meta http-equiv="Content-Security-Policy" content="${policyFor(html)}"/>`);
}

/** Markup that is safe to send: anything else that `html` is given gets escaped. */
export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Part = string | Html | null | Part[];

function render(part: Part): string {
  if (part instanceof Html) return part.text;
  if (Array.isArray(part)) return part.map(render).join("");
  return (part ?? "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(literals: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(String.raw({ raw: literals }, ...parts.map(render)));
}

const STYLE = new Html(`
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --line: #dde1e7; --edge: #868f9d; --ink: #151a22; --muted: #555f6e }
@media (prefers-color-scheme: dark) {
  :root { --page: #0d1014; --card: #151920; --line: #2b323d; --edge: #697382; --ink: #e9ecf1; --muted: #a0aab9 }
}
html { scroll-padding-bottom: 96px }
* { box-sizing: border-box; margin: 0 }
body { background: var(--page); color: var(--ink); font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
header { background: var(--card); border-bottom: 1px solid var(--line); padding: 12px 20px }
main, form, ul { display: grid; gap: 12px }
main { margin: auto; max-width: 520px; padding: 20px 20px 0 }
h1 { font-size: 20px } h2 { font-size: 14px }
ul { gap: 8px; list-style: none; padding: 0 }
dl { display: grid; gap: 2px 12px; grid-template-columns: 88px 1fr } dd { white-space: pre-wrap }
dt, .muted { color: var(--muted) }
dd, .account button { font-family: ui-monospace, monospace; font-size: 13px }
.card, .account { background: var(--card); border: 1px solid var(--line); border-radius: 8px; display: grid; gap: 6px; padding: 10px 14px }
button { background: var(--card); border: 1px solid var(--edge); border-radius: 8px; color: inherit; cursor: pointer; font: inherit; font-weight: 600; padding: 10px 16px }
button.primary { background: var(--ink); border-color: var(--ink); color: var(--card) }
.account { gap: 0; position: relative } .account:hover { border-color: var(--edge) }
.account button { background: none; border: 0; outline: 0; padding: 0; text-align: left }
.account button::after { content: ""; inset: 0; position: absolute }
:focus-visible, .account:has(:focus-visible) { outline: 2px solid var(--ink); outline-offset: 2px }
.buttons { background: var(--page); bottom: 0; display: flex; gap: 8px; padding: 8px 0 20px; position: sticky } .buttons button { flex: 1 }
form[aria-busy] button { cursor: progress; opacity: .6 }
`);

/** Hands an answer to the page that opened the wallet, and keeps a form from being sent twice. */
const SCRIPT = new Html(`
const answer = document.querySelector("[data-answer]")?.dataset;
if (answer) opener?.postMessage(JSON.parse(answer.answer), answer.origin);
addEventListener("submit", (event) => {
  if (event.target.hasAttribute("aria-busy")) event.preventDefault();
  event.target.setAttribute("aria-busy", "true");
});
`);

export function page(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Local wallet</title><link rel="icon" href="data:,"><style>${STYLE}</style>
</head>
<body>
<header><strong>Local wallet</strong> <span class="muted">· its NEAR has no value</span></header>
<main><h1>${title}</h1>${body}</main>
<script>${SCRIPT}</script>
</body>
</html>`.text;
}

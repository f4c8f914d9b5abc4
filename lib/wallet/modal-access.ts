// modal-ui 10 answers only to a mouse, and tells a screen reader nothing. This gives its markup what it lacks.

const CLICKABLE = "li.single-wallet, p.button, p.specify-path, div.single-wallet-get";

const ATTRIBUTES: [selector: string, attributes: Record<string, string>][] = [
  [".nws-modal-background", { role: "dialog", "aria-modal": "true", "aria-label": "Connect your wallet" }],
  [CLICKABLE, { role: "button", tabindex: "0" }],
  [".options-list", { role: "menu", "aria-label": "Wallets" }],
  ["li.single-wallet", { role: "menuitem" }],
  [".single-wallet img", { alt: "" }],
  [".alert-message", { role: "alert" }],
  [".close-button", { "aria-label": "Close" }],
  [".back-button", { "aria-label": "Back" }],
];

function answerKey(event: KeyboardEvent): void {
  const { target, key } = event;
  if (!(target instanceof HTMLElement) || !target.matches(CLICKABLE)) return;
  const neighbour = { ArrowDown: target.nextElementSibling, ArrowUp: target.previousElementSibling }[key];
  if (key === "Enter" || key === " ") target.click();
  else if (neighbour instanceof HTMLElement) neighbour.focus();
  else return;
  event.preventDefault();
}

export function makeAccessible(container: HTMLElement): void {
  /** What had the focus before the modal opened; null while it is closed. */
  let opener: Element | null = null;

  function sync(): void {
    for (const [selector, attributes] of ATTRIBUTES) {
      for (const element of container.querySelectorAll(selector)) {
        for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      }
    }
    const open = container.childElementCount > 0;
    if (open === (opener !== null)) return;
    const focus = open ? container.querySelector(CLICKABLE) : opener;
    opener = open ? document.activeElement : null;
    for (const region of document.querySelectorAll("body > :is(header, main)"))
      region.toggleAttribute("inert", open);
    if (focus instanceof HTMLElement) focus.focus();
  }

  container.addEventListener("keydown", answerKey);
  new MutationObserver(sync).observe(container, { childList: true, subtree: true });
}

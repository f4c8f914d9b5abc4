// modal-ui 10 answers only to a mouse, and tells a screen reader nothing. This gives its markup what it lacks.

const CLICKABLE = "li.single-wallet, p.button, div.single-wallet-get";

const ATTRIBUTES: [selector: string, attributes: Record<string, string>][] = [
  [".nws-modal-background", { role: "dialog", "aria-modal": "true", "aria-label": "Connect your wallet" }],
  [CLICKABLE, { role: "button", tabindex: "0" }],
  [".single-wallet img", { alt: "" }],
  [".close-button", { "aria-label": "Close" }],
  [".back-button", { "aria-label": "Back" }],
];

function clickByKey(event: KeyboardEvent): void {
  const { target, key } = event;
  if (!(target instanceof HTMLElement) || !target.matches(CLICKABLE) || (key !== "Enter" && key !== " "))
    return;
  event.preventDefault();
  target.click();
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

  container.addEventListener("keydown", clickByKey);
  new MutationObserver(sync).observe(container, { childList: true, subtree: true });
}

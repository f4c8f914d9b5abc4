import { X } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef } from "react";
import { Button } from "./button";

interface Props {
  title: string;
  onClose: () => void;
  footer?: ReactNode;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is mounted. The browser holds the focus inside it. */
export function Dialog({ title, onClose, footer, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onClose={onClose}
      className="m-auto max-h-[calc(100dvh-1.5rem)] w-[calc(100%-1rem)] max-w-[52rem] flex-col rounded-xl border bg-card text-ink shadow-2xl backdrop:bg-[rgb(0_0_0/0.55)] open:flex"
    >
      <div className="flex items-center justify-between gap-3 border-b py-2.5 pr-3 pl-5">
        <h2 id={titleId} className="font-semibold text-base">
          {title}
        </h2>
        <Button variant="ghost" small icon={X} aria-label="Close" onClick={onClose} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <div tabIndex={0} className="-outline-offset-2 flex flex-col gap-4 overflow-y-auto p-5">
        {children}
      </div>
      {footer && <div className="flex flex-wrap items-start gap-2 border-t px-5 py-3">{footer}</div>}
    </dialog>
  );
}

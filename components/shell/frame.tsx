import type { ReactNode } from "react";

export const COLUMN = "mx-auto w-full max-w-6xl px-4 sm:px-6";

interface Props {
  toolbar?: ReactNode;
  banner?: ReactNode;
  children: ReactNode;
}

export function Frame({ toolbar, banner, children }: Props): ReactNode {
  return (
    <>
      <header className="border-b bg-card">
        <a
          href="#main"
          className="sr-only rounded-md bg-card focus:not-sr-only focus:absolute focus:m-2 focus:p-2"
        >
          Skip to the content
        </a>
        <div className={`${COLUMN} flex flex-wrap items-center gap-x-3 md:gap-x-6`}>
          <span className="flex h-14 items-center gap-2 font-semibold text-base tracking-tight">
            <svg viewBox="0 0 32 32" className="size-7" aria-hidden="true">
              <rect width="32" height="32" rx="8" className="fill-ink" />
              <path d="M14 7.2a9 9 0 0 0 0 17.6zm4 0a9 9 0 0 1 0 17.6z" className="fill-card" />
            </svg>
            <span className="max-sm:sr-only">Airlock</span>
          </span>
          {toolbar}
        </div>
        {banner}
      </header>
      <main id="main" className={`${COLUMN} flex flex-col gap-4 pt-6 pb-16`}>
        {children}
      </main>
    </>
  );
}

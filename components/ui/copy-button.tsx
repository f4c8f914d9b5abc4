import { Check, Copy, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";

const RESULTS = {
  copied: { icon: Check, words: "Copied" },
  failed: { icon: X, words: "The browser refused to copy. Select the text instead." },
};

/** `what` completes the button's name: "Copy the checksum". */
export function CopyButton({ text, what }: { text: string; what: string }): ReactNode {
  const [result, setResult] = useState<keyof typeof RESULTS | null>(null);
  useEffect(() => {
    if (!result) return;
    const timer = setTimeout(() => setResult(null), 2000);
    return () => clearTimeout(timer);
  }, [result]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setResult("copied");
    } catch {
      setResult("failed");
    }
  }

  const Icon = result ? RESULTS[result].icon : Copy;
  return (
    <button
      type="button"
      onClick={copy}
      title={result ? RESULTS[result].words : `Copy ${what}`}
      className="relative inline-flex size-6 shrink-0 select-none items-center justify-center rounded align-middle text-muted hover:bg-sunken hover:text-ink"
    >
      <Icon className="size-3.5" aria-hidden />
      <span className="sr-only" aria-live="polite">
        {result ? RESULTS[result].words : `Copy ${what}`}
      </span>
    </button>
  );
}

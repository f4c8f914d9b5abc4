import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { TONES, type Tone } from "./tone";

interface Props {
  tone?: Tone;
  /** Replaces the tone's icon; null leaves it out of a plain label. */
  icon?: LucideIcon | null;
  children: ReactNode;
}

export function Badge({ tone = "neutral", icon: Icon = TONES[tone].icon, children }: Props): ReactNode {
  return (
    <span
      className={`inline-flex items-center gap-1 whitespace-nowrap rounded-full border px-2 py-0.5 font-medium text-xs ${TONES[tone].surface} ${TONES[tone].text}`}
    >
      {Icon && <Icon className="size-3.5 shrink-0" aria-hidden />}
      {children}
    </span>
  );
}

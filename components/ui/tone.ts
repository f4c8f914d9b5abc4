import { CircleAlert, CircleCheck, CircleDashed, Info, type LucideIcon, TriangleAlert } from "lucide-react";

export type Tone = "neutral" | "info" | "good" | "warn" | "bad";

/** Each tone has an icon as well, so that colour never stands alone. */
export const TONES: Record<Tone, { text: string; surface: string; icon: LucideIcon }> = {
  neutral: { text: "text-muted", surface: "bg-sunken border-line", icon: CircleDashed },
  info: { text: "text-info", surface: "bg-info-soft border-info/25", icon: Info },
  good: { text: "text-good", surface: "bg-good-soft border-good/25", icon: CircleCheck },
  warn: { text: "text-warn", surface: "bg-warn-soft border-warn/30", icon: TriangleAlert },
  bad: { text: "text-bad", surface: "bg-bad-soft border-bad/30", icon: CircleAlert },
};

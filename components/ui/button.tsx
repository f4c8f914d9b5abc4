import { LoaderCircle, type LucideIcon } from "lucide-react";
import { type ComponentProps, type ReactNode, useId } from "react";

const VARIANTS = {
  primary: "border-ink bg-ink text-card hover:opacity-85",
  secondary: "border-edge/60 bg-card text-ink hover:bg-sunken",
  danger: "border-bad/50 bg-card text-bad hover:bg-bad-soft",
  ghost: "border-transparent text-muted hover:bg-sunken hover:text-ink",
};

interface Look {
  variant?: keyof typeof VARIANTS;
  small?: boolean;
}

/** The classes of a button, for a link that looks like one. */
export function buttonClass({ variant = "secondary", small = false }: Look = {}, off = false): string {
  const size = small ? "min-h-7 px-2 text-xs" : "min-h-9 px-3.5";
  const look = off ? "cursor-not-allowed border-line bg-sunken text-muted" : VARIANTS[variant];
  return `inline-flex items-center justify-center gap-1.5 rounded-md border font-medium transition-colors ${size} ${look}`;
}

interface Props extends Look, Omit<ComponentProps<"button">, "disabled"> {
  icon?: LucideIcon;
  busy?: boolean;
  /** Disables the button and is shown beneath it. There is no way to disable one without saying why. */
  disabledReason?: string | null;
}

export function Button(props: Props): ReactNode {
  const { variant, small, icon, busy, disabledReason, className = "", children, onClick, ...rest } = props;
  const reasonId = useId();
  const off = Boolean(disabledReason || busy);
  const Icon = busy ? LoaderCircle : icon;
  // aria-disabled keeps the button in the tab order, where its reason is read out.
  const button = (
    <button
      type="button"
      {...rest}
      aria-disabled={off || undefined}
      aria-describedby={disabledReason ? reasonId : undefined}
      onClick={off ? (event) => event.preventDefault() : onClick}
      className={`${buttonClass({ variant, small }, off)} ${className}`}
    >
      {Icon && <Icon className={`size-4 shrink-0 ${busy ? "animate-spin" : ""}`} aria-hidden />}
      {children}
    </button>
  );
  if (disabledReason === undefined) return button;
  return (
    <span className="flex min-w-0 flex-col items-start gap-1.5">
      {button}
      {disabledReason && (
        <span id={reasonId} className="wrap-anywhere text-muted text-xs">
          {disabledReason}
        </span>
      )}
    </span>
  );
}

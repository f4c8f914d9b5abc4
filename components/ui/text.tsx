import type { ReactNode } from "react";
import { httpUrl, revealText } from "@/lib/near/text";

/** Text from the chain, a file or a link: bounded, with hidden characters shown, unable to reorder its line. */
export function Untrusted({ text, maxLength = 2000 }: { text: string; maxLength?: number }): ReactNode {
  return <bdi className="wrap-anywhere whitespace-pre-wrap">{revealText(text, maxLength)}</bdi>;
}

/** A link if the address is http(s), and plain text otherwise. */
export function ExternalLink({ href, children }: { href: string; children?: ReactNode }): ReactNode {
  const url = httpUrl(href);
  if (!url) return <Untrusted text={href} maxLength={300} />;
  return (
    <a href={url} target="_blank" rel="noopener noreferrer" className="link">
      {children ?? <Untrusted text={url} maxLength={300} />}
    </a>
  );
}

/** An account id or a method name. */
export function Name({ children }: { children: string }): ReactNode {
  return (
    <span className="font-mono text-[0.93em]">
      <Untrusted text={children} maxLength={300} />
    </span>
  );
}

export function NameList({ names }: { names: readonly string[] }): ReactNode {
  if (names.length === 0) return <span className="text-muted">Nobody</span>;
  return (
    <ul className="flex flex-wrap gap-x-3 gap-y-0.5">
      {names.map((name) => (
        <li key={name}>
          <Name>{name}</Name>
        </li>
      ))}
    </ul>
  );
}

export function CodeBlock({ text, maxLength = 8000 }: { text: string; maxLength?: number }): ReactNode {
  return (
    <pre className="min-w-0 flex-1 rounded-md bg-sunken px-3 py-2 font-mono text-xs leading-relaxed">
      <Untrusted text={text} maxLength={maxLength} />
    </pre>
  );
}

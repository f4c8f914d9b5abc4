import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import type { Demo } from "@/lib/queries/stored/host-config";

export function DemoSamples({ demo }: { demo: Demo }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-2">
      <span className="text-muted text-xs">Sample files</span>
      {demo.samples.map(({ name, url, description }) => (
        <a key={name} href={url} download={name} title={description} className={buttonClass({ small: true })}>
          <Download className="size-3.5" aria-hidden />
          {name}
        </a>
      ))}
    </div>
  );
}

import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { CodeBlock, ExternalLink, Name, Untrusted } from "@/components/ui/text";
import type { SourceMetadata } from "@/lib/review/model";
import { distrust, readRecipe } from "@/lib/review/source/recipe";
import { commitLinks, originOf } from "@/lib/review/source/repository";
import { sourceChanges } from "@/lib/review/source/source-changes";

interface Props {
  metadata: SourceMetadata | null;
  /** The live code's. */
  before: SourceMetadata | null;
}

/** Where code says that it comes from, and how that differs from the live code's claim. */
export function ClaimedSource({ metadata, before }: Props): ReactNode {
  const origin = originOf(metadata);
  const links = origin && commitLinks(originOf(before), origin);
  return (
    <>
      {sourceChanges(before, metadata).map(({ what, sentence }) => (
        <Notice key={what} tone="warn" title={`The ${what === "image" ? "build image" : what} has changed`}>
          <Untrusted text={sentence} />
        </Notice>
      ))}
      {origin && (
        <div className="flex flex-col gap-2.5 rounded-md border border-dashed p-3">
          <p className="text-muted">Claimed by the code itself. Its author can write anything here.</p>
          <Facts>
            <Fact label="Repository">
              {origin.repository ? <ExternalLink href={origin.repository} /> : "None is named"}
            </Fact>
            {origin.commit && (
              <Fact label="Commit">
                {links?.commit ? (
                  <ExternalLink href={links.commit}>
                    <Name>{origin.commit}</Name>
                  </ExternalLink>
                ) : (
                  <Name>{origin.commit}</Name>
                )}
              </Fact>
            )}
            {links?.comparison && (
              <Fact label="Changes">
                <ExternalLink href={links.comparison}>Compare with the live code’s commit</ExternalLink>
              </Fact>
            )}
          </Facts>
        </div>
      )}
    </>
  );
}

/** A page cannot build, so it gives the command that does, or the reason why none can. */
export function RebuildCommand({ metadata, line }: Pick<Props, "metadata"> & { line: string }): ReactNode {
  const recipe = readRecipe(metadata);
  if (!recipe.ok) {
    return (
      <p className="text-muted">
        It cannot be rebuilt from what it says. <Untrusted text={recipe.why} /> Compare it with a build of
        your own.
      </p>
    );
  }
  const doubt = distrust(recipe.value);
  const command = recipe.value.repository ? line : `${line} --repo FOLDER`;
  return (
    <div className="space-y-1.5">
      <p>
        To check the claim, rebuild it. This needs{" "}
        {recipe.value.kind === "docker" ? "Node, git and Docker" : "Node and git"}.
      </p>
      <div className="flex items-start gap-1">
        <CodeBlock text={command} />
        <CopyButton text={command} what="the rebuild command" />
      </div>
      {doubt && <Notice tone="warn">{doubt}</Notice>}
    </div>
  );
}

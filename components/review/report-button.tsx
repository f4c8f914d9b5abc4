import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { download } from "@/components/ui/download";
import { useNetwork } from "@/lib/queries/reading/connection";
import type { Review } from "@/lib/review/model";
import { reviewMarkdown } from "@/lib/review/report/markdown";
import type { ReviewOrigin } from "@/lib/review/report/reproduce";

export function ReportButton({
  review,
  origin,
}: {
  review: Review;
  origin: Omit<ReviewOrigin, "chainId">;
}): ReactNode {
  const { chainId, id } = useNetwork();
  function save(): void {
    const name = `review-${origin.contract.accountId}-${review.account.blockHeight}.md`;
    download(name, "text/markdown", reviewMarkdown(review, { ...origin, chainId: chainId ?? id }));
  }
  return (
    <Button small icon={Download} title="Save the review as Markdown" onClick={save}>
      Report
    </Button>
  );
}

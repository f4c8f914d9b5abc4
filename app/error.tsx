"use client";

import type { ReactNode } from "react";
import { ErrorNotice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";

export default function RouteError({ error }: { error: Error }): ReactNode {
  return (
    <Page title="This page stopped">
      <ErrorNotice title="The page could not be shown" error={error} onRetry={() => location.reload()} />
    </Page>
  );
}

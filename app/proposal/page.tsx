import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProposalPage } from "@/components/proposal/proposal-page";

export const metadata: Metadata = { title: "Proposal" };

export default function Route(): ReactNode {
  return <ProposalPage />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ProposePage } from "@/components/propose/propose-page";

export const metadata: Metadata = { title: "Propose an upgrade" };

export default function Route(): ReactNode {
  return <ProposePage />;
}

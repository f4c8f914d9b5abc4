import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InspectPage } from "@/components/inspect/inspect-page";

export const metadata: Metadata = { title: "Inspect" };

export default function Route(): ReactNode {
  return <InspectPage />;
}

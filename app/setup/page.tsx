import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SetupPage } from "@/components/setup/setup-page";

export const metadata: Metadata = { title: "Set up a contract" };

export default function Route(): ReactNode {
  return <SetupPage />;
}

import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ContractPage } from "@/components/contracts/contract-page";

export const metadata: Metadata = { title: "Contract" };

export default function Route(): ReactNode {
  return <ContractPage />;
}

import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";

export const metadata: Metadata = { title: "No such page" };

export default function NotFound(): ReactNode {
  return (
    <Page title="No such page">
      <p>
        Check the address, or go to{" "}
        <Link href="/" className="link">
          the list of contracts
        </Link>
        .
      </p>
    </Page>
  );
}

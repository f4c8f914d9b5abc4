import dynamic from "next/dynamic";
import type { ComponentProps, ReactNode } from "react";
import { useConfiguredDao } from "@/lib/queries/reviewing/signers";

const DaoPanel = dynamic(async () => (await import("@/components/dao/dao-panel")).DaoPanel, { ssr: false });

export function OwningDao(props: Omit<ComponentProps<typeof DaoPanel>, "configuredDao">): ReactNode {
  return <DaoPanel {...props} configuredDao={useConfiguredDao(props.contract.accountId)} />;
}

export const OwningDaoPointer = dynamic(
  async () => (await import("@/components/dao/dao-pointer")).DaoPointer,
  { ssr: false },
);

import dynamic from "next/dynamic";

export const OwningDao = dynamic(async () => (await import("@/components/dao/dao-panel")).DaoPanel, {
  ssr: false,
});

export const OwningDaoPointer = dynamic(
  async () => (await import("@/components/dao/dao-pointer")).DaoPointer,
  { ssr: false },
);

export const DaoUpgrades = dynamic(async () => (await import("@/components/dao/dao-upgrades")).DaoUpgrades, {
  ssr: false,
});

import type { ReactNode } from "react";
import { ListPage } from "@/components/contracts/list-page";

export default function Route(): ReactNode {
  return <ListPage />;
}

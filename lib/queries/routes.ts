import { useNetwork } from "@/lib/queries/reading/connection";

export type Route = "/" | "/contract/" | "/proposal/" | "/propose/" | "/history/" | "/inspect/" | "/setup/";
export type Href = (route: Route, params?: Record<string, string | number>) => string;

/** Makes addresses for next/link. Each names its network, so that a copied link opens the same view. */
export function useHref(): Href {
  const { id } = useNetwork();
  return (route, params = {}) => {
    const query = new URLSearchParams(Object.entries(params).map(([name, value]) => [name, String(value)]));
    query.set("network", id);
    return `${route}?${query}`;
  };
}

/** Changes the address in place; an empty value removes its name. Next follows this without a request. */
export function setParams(changes: Record<string, string>): void {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(changes)) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  history.replaceState(null, "", `?${query}`);
}

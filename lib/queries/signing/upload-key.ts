import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { findUploadKeys, type UploadKey } from "@/lib/governance/upload-key";
import { atPriority, useConnection } from "@/lib/queries/reading/connection";
import { contractKey } from "@/lib/queries/reading/contract";
import { useViewer } from "./wallet";

/** The upload keys on the signed-in account. Read once, and again after each signature. */
export function useUploadKeys(): UseQueryResult<UploadKey[]> {
  const connection = atPriority(useConnection(), "list");
  const viewer = useViewer();
  return useQuery({
    queryKey: [...contractKey(connection, viewer ?? ""), "upload-keys"],
    queryFn: viewer
      ? ({ signal }) => findUploadKeys(connection.reader.client, viewer, { signal })
      : skipToken,
    staleTime: Infinity,
  });
}

export const DEPLOYED_METHOD = "on_update_deployed";
export const LEAVING_METHOD = "on_update_leaving";
export const SETTLED_METHOD = "on_update_settled";

/** An init call runs as the contract itself, so it may name none of these. */
export const CHANGE_METHODS = [
  "propose_update",
  "propose_update_with_init_call",
  "propose_update_raw",
  "approve_update",
  "revoke_update_approval",
  "accept_update",
  "reject_update",
  "propose_update_policy",
  "approve_update_policy",
  "revoke_update_policy_approval",
  "accept_update_policy",
  "reject_update_policy",
  DEPLOYED_METHOD,
  LEAVING_METHOD,
  SETTLED_METHOD,
];

export const VIEW_METHODS = [
  "get_update_status",
  "get_update_proposal",
  "get_update_code",
  "get_update_policy",
  "get_update_permissions",
  "get_update_history",
  "get_update_history_entry",
];

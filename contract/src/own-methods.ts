// Bare functions, since a decorated method would parse a whole upload as JSON.
export { accept_update } from "./accept";
export { accept_update_policy, propose_update_policy } from "./change-policy";
export { on_update_deployed, on_update_leaving, on_update_settled } from "./finish";
export { propose_update, propose_update_raw, propose_update_with_init_call } from "./propose";
export {
  get_update_code,
  get_update_history,
  get_update_history_entry,
  get_update_permissions,
  get_update_policy,
  get_update_proposal,
  get_update_status,
} from "./views";
export {
  approve_update,
  approve_update_policy,
  reject_update,
  reject_update_policy,
  revoke_update_approval,
  revoke_update_policy_approval,
} from "./vote";

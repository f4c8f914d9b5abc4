import { type Edit, type Family, jsMigration, newMethod } from "./family";

const rewriteMotions = (to: string): Edit =>
  jsMigration(`this.motions.toArray().forEach((m, i) => this.motions.replace(i, ${to}));`);

export const club: Family = {
  source: "club.ts",
  init: ({ owner }) => [
    "found",
    { chair: owner, policy: { maintainers: [owner], owners: [owner], cooldown: 60_000 } },
  ],
  seed: ({ bob }) => [
    ["ann", "join", {}, 300n],
    ["bob", "join", {}, 450n],
    ["cat", "join", {}, 250n],
    ["ann", "table", { wording: "buy a kettle", budget: 40 }],
    ["bob", "table", { wording: "paint the door", budget: 125 }],
    ["ann", "cast", { motion: 0, aye: true }],
    ["bob", "cast", { motion: 1, aye: false }],
    ["owner", "strike", { culprit: bob }],
    ["owner", "amend", { quorum: 3 }],
  ],
  bad: {
    "tallies-swapped": [rewriteMotions("{ ...m, ayes: m.noes, noes: m.ayes }")],
    "amounts-rounded": [rewriteMotions("{ ...m, budget: Math.floor(m.budget / 10) * 10 }")],
    "last-record-dropped": [jsMigration("this.motions.pop();")],
    "total-reset": [jsMigration("this.pot = 0n;")],
    "nested-setting-reset": [jsMigration("this.rules = { ...this.rules, quorum: 2 };")],
    "members-orphaned": [jsMigration('this.members = new UnorderedSet("members");')],
    "ballot-keys-changed": [jsMigration('this.ballots = new LookupMap("ballot");')],
    "member-check-removed": [
      ['demand(this.members.contains(near.predecessorAccountId()), "E_MEMBER"); // table', ""],
    ],
    "chair-check-widened": [
      [
        'near.predecessorAccountId() === this.rules.chair, "E_CHAIR"); // strike',
        'this.members.contains(near.predecessorAccountId()) || near.predecessorAccountId() === this.rules.chair, "E_CHAIR");',
      ],
    ],
    "append-overwrites": [
      [
        "this.motions.push({ wording, budget, ayes: 0, noes: 0 });",
        "this.motions.replace(this.motions.length - 1, { wording, budget, ayes: 0, noes: 0 });",
      ],
    ],
    "new-method-deletes": [newMethod("@call({}) forget({ person }) { this.dues.remove(person); }")],
    "new-method-takes-chair": [
      newMethod("@call({}) take_chair() { this.rules.chair = near.predecessorAccountId(); }"),
    ],
    "anyone-accepts": [["updatable(Club);", "updatable(Club, { isAuthorizedToAcceptUpdate: () => true });"]],
  },
  good: {
    "records-gain-field": [
      rewriteMotions("{ ...m, closed: false }"),
      ["ayes: 0, noes: 0 }", "ayes: 0, noes: 0, closed: false }"],
    ],
    "stored-field-renamed": [
      rewriteMotions("{ text: m.wording, budget: m.budget, ayes: m.ayes, noes: m.noes }"),
      ["push({ wording,", "push({ text: wording,"],
      [
        "this.motions.toArray().slice(first, first + count)",
        "this.motions.toArray().slice(first, first + count).map(({ text, ...rest }) => ({ wording: text, ...rest }))",
      ],
    ],
    "setting-added": [
      ["open: true }", "open: true, motto: '' }"],
      jsMigration("this.rules.motto = 'onwards';"),
    ],
    "members-may-leave": [
      newMethod(`@call({}) leave() {
        const me = near.predecessorAccountId();
        demand(this.members.remove(me), "E_MEMBER");
        this.dues.remove(me);
      }`),
    ],
    "inputs-validated": [
      [
        "// table",
        'demand(typeof wording === "string" && wording.length >= 8, "E_SHORT"); demand(Number.isInteger(budget), "E_BUDGET");',
      ],
      [
        "this.rules.quorum = quorum;",
        'demand(Number.isInteger(quorum) && quorum >= 2 && quorum <= 9, "E_RANGE"); this.rules.quorum = quorum;',
      ],
    ],
    "dues-raised": [["250n", "5000n"]],
    "view-removed-and-added": [["roll() {", "list_members() {"]],
  },
};

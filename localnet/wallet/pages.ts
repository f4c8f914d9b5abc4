import { createHash } from "node:crypto";
import { utf8Decode } from "@/lib/near/bytes";
import { revealLine, revealText } from "@/lib/near/text";
import type { Action, Transaction } from "@/lib/near/types";
import { formatBytes, formatGas, formatNear } from "@/lib/near/units";
import { type Html, html, page } from "./html";

type Facts = Record<string, string>;

const MAX_ARGUMENT_LENGTH = 2000;

const exactNear = (yocto: bigint): string => formatNear(yocto, { digits: 24 });

function describe(action: Action): [title: string, facts: Facts] {
  switch (action.type) {
    case "call": {
      const Arguments = revealText(utf8Decode(action.args), MAX_ARGUMENT_LENGTH) || "none";
      return [
        `Call ${revealLine(action.method)}`,
        { Arguments, Gas: formatGas(action.gas), Deposit: exactNear(action.deposit) },
      ];
    }
    case "transfer":
      return ["Transfer", { Amount: exactNear(action.amount) }];
    case "createAccount":
      return ["Create the account", {}];
    case "deploy":
      return [
        "Deploy code",
        {
          Size: formatBytes(action.code.length),
          "SHA-256": createHash("sha256").update(action.code).digest("hex"),
        },
      ];
    case "addKey": {
      if (action.permission === "full") return ["Add a full-access key", { Key: action.publicKey }];
      const { receiverId, methodNames, allowance } = action.permission;
      const Methods = revealLine(methodNames.join(", ")) || "all";
      const Allowance = allowance === null ? "unlimited" : formatNear(allowance);
      return [
        "Add a limited key",
        { Key: action.publicKey, Contract: revealLine(receiverId), Methods, Allowance },
      ];
    }
    case "deleteKey":
      return ["Delete a key", { Key: action.publicKey }];
    case "deleteAccount":
      return ["Delete the account", { "Funds go to": action.beneficiaryId }];
  }
}

function factList(facts: Facts): Html | null {
  const rows = Object.entries(facts).map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`);
  return rows.length > 0 ? html`<dl>${rows}</dl>` : null;
}

function actionCard(action: Action): Html {
  const [title, facts] = describe(action);
  return html`<section class="card"><h2>${title}</h2>${factList(facts)}</section>`;
}

const REJECT = html`<button name="reject" value="yes">Reject</button>`;

/** `addKey` is the key that the site asks to be given on the chosen account. */
export function signInPage(
  origin: string,
  accounts: { accountId: string; role: string }[],
  addKey: Action | null,
): string {
  const choices = accounts.map(
    ({ accountId, role }, index) => html`<li class="account">
<button name="account" value="${accountId}" aria-describedby="role-${`${index}`}">${accountId}</button>
<span class="muted" id="role-${`${index}`}">${role}</span></li>`,
  );
  return page(
    "Choose an account",
    html`<p class="muted">${origin} asks you to sign in.</p>
<form method="post">${addKey && actionCard(addKey)}
${choices.length > 0 ? html`<ul>${choices}</ul>` : html`<p class="card">This wallet holds no accounts.</p>`}
<div class="buttons">${REJECT}</div></form>`,
  );
}

/** `missing` names a signer whose key the wallet does not hold. */
export function signPage(origin: string, transactions: Transaction[], missing: string | undefined): string {
  const cards = transactions.map(({ signerId, receiverId, actions }) => [
    html`<div class="card">${factList({ From: signerId, To: receiverId })}</div>`,
    actions.map(actionCard),
  ]);
  return page(
    transactions.length === 1 ? "Sign a transaction" : `Sign ${transactions.length} transactions`,
    html`<p class="muted">${origin} asks for your signature.</p>
<form method="post">${missing ? html`<p class="card" role="alert">This wallet has no key for ${missing}.</p>` : null}${cards}
<div class="buttons">${REJECT}${missing ? null : html`<button class="primary" name="approve" value="yes">Approve</button>`}</div></form>`,
  );
}

export function answerPage(origin: string, answer: { status: string; errorMessage?: string }): string {
  return page(
    answer.status === "success" ? "Done" : "Not done",
    html`<p data-answer="${JSON.stringify(answer)}" data-origin="${origin}">${answer.errorMessage ?? ""} You can close this window.</p>`,
  );
}

export function problemPage(title: string, sentence: string): string {
  return page(title, html`<p role="alert">${sentence}</p>`);
}

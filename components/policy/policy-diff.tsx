import type { ReactNode } from "react";
import { Name } from "@/components/ui/text";
import type { Policy } from "@/lib/governance/model";
import { MissingMembers } from "./missing-members";
import { POLICY_TERMS } from "./policy-terms";

type Value = string | string[];

/** A policy before and after, with what differs marked by a sign or a stroke as well as by colour. */
export function PolicyDiff({ before, after }: { before: Policy | null; after: Policy }): ReactNode {
  return (
    <>
      <table className="w-full table-fixed text-left [&_:is(th,td)]:py-1.5 [&_:is(th,td)]:pr-2 [&_:is(th,td)]:align-top">
        <thead>
          <tr className="text-muted *:font-medium">
            <th className="w-[26%] sm:w-33">
              <span className="sr-only">Term</span>
            </th>
            <th>Before</th>
            <th>After</th>
          </tr>
        </thead>
        <tbody>
          {POLICY_TERMS.map(([label, read]) => {
            const [was, now] = [before ? read(before) : [], read(after)];
            return (
              <tr key={label} className="border-t">
                <th scope="row" className="font-normal text-muted">
                  {label}
                </th>
                <Cell value={was} other={now} side="removed" />
                <Cell value={now} other={was} side="added" />
              </tr>
            );
          })}
        </tbody>
      </table>
      <MissingMembers policy={after} />
    </>
  );
}

function Cell({ value, other, side }: { value: Value; other: Value; side: "removed" | "added" }): ReactNode {
  const mark =
    side === "added"
      ? { sign: "+", look: "bg-good-soft text-good" }
      : { sign: "−", look: `bg-bad-soft text-bad ${typeof value === "string" ? "line-through" : ""}` };
  return (
    <td>
      {[value].flat().map((item) => {
        const differs = ![other].flat().includes(item);
        return (
          <p
            key={item}
            className={`wrap-anywhere w-fit rounded ${differs ? `-ml-1 px-1 font-medium ${mark.look}` : ""}`}
          >
            {/* A sign before a duration would read as an amount added to it. */}
            {differs && typeof value !== "string" && <span aria-hidden>{mark.sign} </span>}
            {typeof value === "string" ? item : <Name>{item}</Name>}
            {differs && <span className="sr-only"> ({side})</span>}
          </p>
        );
      })}
    </td>
  );
}

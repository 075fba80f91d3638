import { get } from "../lib/api.js";
import { fill, note, row, stack } from "../lib/dom.js";
import { counted, moneyPer, number } from "../lib/format.js";
import { table } from "../lib/table.js";
import { action, badge, card, failure } from "../lib/widgets.js";

const MOST_SKIPPED = 12;

/** The interval's own N-1 report if its run asked for one, and a screening of every branch on request. @param {Run} run @param {IntervalOutline} outline */
export function securityCard(run, { summary, security, prices }) {
  if (!security && prices.length < 2) return null;
  const body = stack(security && report(security, true));
  const screen = () =>
    get(`v1/runs/${run.id}/intervals/${summary.index}/security`).then(
      (screened) => fill(body, security && report(security, true), report(screened, false)),
      (error) => fill(body, security && report(security, true), failure(error)),
    );
  const complete = security != null && !run.request.contingencies?.length;
  const about = security
    ? "Flows after the loss of one branch, against emergency ratings"
    : "This run did not ask for N-1. Screening shows what the loss of any one branch would overload, and changes nothing.";
  return card({ title: "N-1 security", about, tools: !complete && action("Screen every branch", screen) }, body);
}

/** @param {SecurityReport} security @param {boolean} priced whether the schedule was made with these limits */
function report({ secure, screenedOutages, skippedOutages: skipped, overloadedPairs, pairs }, priced) {
  /** @type {(Column<SecurityPair> | false)[]} */
  const columns = [
    { title: "After losing", cell: (pair) => pair.outage },
    { title: "Branch", cell: (pair) => pair.branch },
    { title: "Flow", unit: "MW", cell: (pair) => number(pair.flowMw, 1) },
    { title: "Emergency rating", unit: "MW", cell: (pair) => number(pair.limitMw, 1) },
    { title: "Overload", unit: "MW", cell: (pair) => number(pair.overloadMw, 1) },
    priced && { title: "Shadow price", unit: moneyPer("MWh"), cell: (pair) => number(pair.shadowPrice, 2) },
  ];
  const more = skipped.length > MOST_SKIPPED ? ` and ${number(skipped.length - MOST_SKIPPED)} more` : "";
  return [
    row(
      secure ? badge("good", "secure") : badge("bad", `insecure: ${counted(overloadedPairs, "pair")} overloaded`),
      note(
        `${counted(screenedOutages, "loss", "losses")} screened.`,
        skipped.length > 0 &&
          ` Skipped, as they would split an island: ${skipped.slice(0, MOST_SKIPPED).join(", ")}${more}.`,
        overloadedPairs > pairs.length && " The worst pairs are listed.",
      ),
    ),
    pairs.length > 0 && table("Pairs of outage and branch", columns, pairs, 8).node,
  ];
}

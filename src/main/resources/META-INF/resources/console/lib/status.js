import { counted } from "./format.js";
import { badge } from "./widgets.js";

/** @type {Record<Solver, string>} */
export const SOLVERS = {
  "event-triggered": "Event-triggered agents",
  periodic: "Periodic agents",
  coordinated: "Coordinated agents",
  central: "Central solver",
};

/** @type {Record<string, Tone>} */
const TONES = {
  queued: "info",
  running: "info",
  completed: "good",
  optimal: "good",
  cancelled: "plain",
  missed: "warning",
};

/** Of a run, an interval or a tick. @param {string} status */
export const statusBadge = (status) => badge(TONES[status] ?? "bad", status.replace("-", " "));

/** A completed run is shown by its worst interval. @param {Run} run */
export function runBadge({ status, totals }) {
  if (status !== "completed") return statusBadge(status);
  if (totals.infeasibleIntervals) return badge("bad", `${totals.infeasibleIntervals} infeasible`);
  if (totals.notConvergedIntervals) return badge("bad", `${totals.notConvergedIntervals} not converged`);
  if (totals.insecureIntervals) return badge("warning", `${totals.insecureIntervals} insecure`);
  if (totals.heldIntervals) return badge("warning", "units held");
  if (totals.unservedMwh > 0.005) return badge("warning", "load unserved");
  return totals.fallbacks ? badge("warning", counted(totals.fallbacks, "fallback")) : badge("good", "certified");
}

/** @param {Run} run */
export const runTitle = (run) => (run.replay ? "Replay of " : "") + (run.label ?? run.gridName);

/** @param {Communication} sent */
export const agentsSpoke = (sent) => sent.broadcasts + sent.coordinationMessages > 0;

/** @param {{status: RunStatus | null}} run */
export const unfinished = ({ status }) => status === "queued" || status === "running";

import { get, getAll, mayOperate, Problem, send } from "../lib/api.js";
import { fill, h, row, stack } from "../lib/dom.js";
import { input, readAll } from "../lib/fields.js";
import { sentence } from "../lib/format.js";
import { address, go } from "../lib/router.js";
import { runTitle } from "../lib/status.js";
import { empty, failure, forOperators, heading, notice } from "../lib/widgets.js";
import { requestSections } from "./sections.js";
import { suggestions } from "./suggestions.js";

const DEFAULTS = {
  solver: "event-triggered",
  timeLimitSeconds: 60,
  fallback: true,
  closingSteps: true,
  security: "none",
  graph: "default",
  periodSeconds: 300,
};

const DAY_MILLIS = 86_400_000;

/** The intervals in a day of a profile that is longer than a week; else null, for all of it. @param {ProfileOutline} outline */
function firstDay({ from, until, intervals }) {
  const days = (Date.parse(until) - Date.parse(from)) / DAY_MILLIS;
  return days > 7 ? Math.max(1, Math.round(intervals / days)) : null;
}

/** Starts from a grid, or with `like` from an earlier run. With `live` it makes a live schedule. @param {Page} page */
export async function newRunView(page) {
  const live = page.query.has("live");
  const like = page.query.get("like");
  /** @type {[GridInfo[], Run | null]} */
  const [grids, earlier] = await Promise.all([
    getAll("v1/grids"),
    like ? get(`v1/runs/${encodeURIComponent(like)}`) : null,
  ]);
  const title = live ? "New live schedule" : "New run";
  const gridId =
    earlier?.gridId ??
    page.query.get("grid") ??
    (grids.find((grid) => !grid.sample || grid.suggestedRequest?.profileId) ?? grids[0])?.id;
  const grid = grids.find((candidate) => candidate.id === gridId);
  if (!grid) {
    return [
      heading(title),
      empty(
        gridId ? "That grid is no longer in use" : "There is no grid to dispatch",
        h("a", { href: address("") }, "Go to the grids"),
      ),
    ];
  }

  const start = earlier?.request ?? { profileId: live ? null : grid.profileId, ...grid.suggestedRequest };
  const values = { ...DEFAULTS, ...start, gridId: grid.id, gridVersion: null };
  /** @type {[ProfileInfo[], Equipment]} */
  const [profiles, equipment] = await Promise.all([
    getAll(`v1/grids/${grid.id}/profiles`),
    get(`console/grids/${grid.id}/equipment`),
  ]);
  const profile = profiles.find(({ id }) => id === start.profileId);
  if (profile && !earlier && !live) Object.assign(values, { intervals: start.intervals ?? firstDay(profile.outline) });
  const chooser = input(
    { name: "gridId", title: "Grid", wide: true, choices: Object.fromEntries(grids.map(({ id, name }) => [id, name])) },
    values,
  );
  chooser.control.addEventListener("change", () => go("new", { grid: chooser.control.value, live: live ? 1 : null }));
  const sections = requestSections({ grid, equipment, profiles, chooser, live }, values);

  const outcome = stack();
  const submit = forOperators(h("button", { class: "primary" }, live ? "Start the schedule" : "Start the run"));
  const form = h("form", { class: "stack" }, sections.node, h("div", { class: "card submit" }, outcome, row(submit)));
  form.append(...suggestions(form, grid));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    submit.disabled = true;
    try {
      const created = await send("POST", live ? "v1/live-schedules" : "v1/runs", readAll([chooser, sections]));
      go(`${live ? "live" : "runs"}/${created.id}`);
    } catch (error) {
      const all = error instanceof Problem ? error.diagnostics : [];
      const placed = markRefused(form, all);
      fill(
        outcome,
        all.length > 0 && placed === all.length
          ? h("p", { class: "refusal" }, "Nothing was started. Correct the marked fields.")
          : failure(error),
      );
      submit.disabled = false;
    }
  });
  return [
    heading(
      title,
      earlier
        ? ["Starting from the request of ", h("a", { href: address(`runs/${earlier.id}`) }, runTitle(earlier))]
        : "The defaults are ready to run. Change only what you need.",
    ),
    earlier &&
      earlier.gridVersion < grid.latestVersion &&
      notice(
        "info",
        "The grid has been edited since",
        `That run used version ${earlier.gridVersion}. This one uses version ${grid.latestVersion}, unless you choose another.`,
      ),
    !mayOperate() &&
      notice("info", "A viewer cannot start a run", "Ask an administrator for a key with the operator role."),
    form,
  ];
}

/**
 * Puts each of the service's messages beside the field that it names, and goes to the first.
 * @param {HTMLFormElement} form @param {Diagnostic[]} diagnostics
 * @returns {number} how many found a field
 */
function markRefused(form, diagnostics) {
  const controls = [...form.querySelectorAll("input"), ...form.querySelectorAll("select")];
  form.querySelectorAll(".refusal").forEach((message) => message.remove());
  controls.forEach((control) => {
    control.ariaInvalid = null;
    control.removeAttribute("aria-describedby");
  });
  const refused = diagnostics.flatMap(({ element, message }, at) => {
    const named = controls.filter(
      ({ name }) => element === name || element?.startsWith(`${name}[`) || name.startsWith(`${element}.`),
    );
    if (named.length === 0) return [];
    const id = `refusal-${at}`;
    named.forEach((control) => {
      control.ariaInvalid = "true";
      control.setAttribute("aria-describedby", id);
    });
    const words = h("p", { id, class: "refusal", role: "alert" }, sentence(message));
    const entry = named[0].closest(".entry");
    if (entry) entry.append(words);
    else named[0].closest("label")?.append(words);
    return named[0];
  });
  refused[0]?.closest("details")?.setAttribute("open", "");
  refused[0]?.focus();
  return refused.length;
}

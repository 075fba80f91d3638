import { get, getAll, mayOperate, Problem, send } from "../lib/api.js";
import { fill, h, row, stack } from "../lib/dom.js";
import { input, readAll } from "../lib/fields.js";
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
  const values = { ...DEFAULTS, ...start, gridId: grid.id };
  const chooser = input(
    { name: "gridId", title: "Grid", wide: true, choices: Object.fromEntries(grids.map(({ id, name }) => [id, name])) },
    values,
  );
  chooser.control.addEventListener("change", () => go("new", { grid: chooser.control.value, live: live ? 1 : null }));
  const sections = requestSections(
    { grid, profiles: await getAll(`v1/grids/${grid.id}/profiles`), chooser, live },
    values,
  );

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
      fill(outcome, failure(error));
      markRefused(form, error instanceof Problem ? error.diagnostics : []);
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
    !mayOperate() &&
      notice("info", "A viewer cannot start a run", "Ask an administrator for a key with the operator role."),
    form,
  ];
}

/** Marks the fields that the service named, and goes to the first. @param {HTMLFormElement} form @param {Diagnostic[]} diagnostics */
function markRefused(form, diagnostics) {
  const controls = [...form.querySelectorAll("input"), ...form.querySelectorAll("select")];
  const refused = controls.filter(({ name }) =>
    diagnostics.some(
      ({ element }) => element === name || element?.startsWith(`${name}[`) || name.startsWith(`${element}.`),
    ),
  );
  controls.forEach((control) => (control.ariaInvalid = refused.includes(control) ? "true" : null));
  refused[0]?.closest("details")?.setAttribute("open", "");
  refused[0]?.focus();
}

import { get } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { debounced } from "../lib/table.js";

/**
 * The datalists that the form's fields name. Elements are searched for as the user types.
 * @param {HTMLFormElement} form @param {GridInfo} grid
 */
export function suggestions(form, grid) {
  const [pollutants, areas, ...searched] = ["pollutants", "areas", "generators", "branches", "storage", "dc-lines"].map(
    (id) => h("datalist", { id }),
  );
  const options = (/** @type {string[]} */ values) => values.map((value) => h("option", { value }));
  // The form works without suggestions, so a failure to get them is not shown.
  const ignore = () => {};
  fill(pollutants, options(grid.size.pollutants));
  get(`console/grids/${grid.id}/areas`).then((names) => fill(areas, options(names)), ignore);

  const suggest = debounced(() => {
    const field = document.activeElement;
    if (!(field instanceof HTMLInputElement)) return;
    const list = searched.find((candidate) => candidate === field.list);
    if (!list) return;
    get(`console/grids/${grid.id}/tables/${list.id}`, { search: field.value }).then(
      (/** @type {Rows<Named>} */ { items }) =>
        fill(
          list,
          items.map(({ id, name }) => h("option", { value: id }, name)),
        ),
      ignore,
    );
  });
  form.addEventListener("focusin", suggest);
  form.addEventListener("input", suggest);
  return [pollutants, areas, ...searched];
}

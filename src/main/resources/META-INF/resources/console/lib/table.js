import { get } from "./api.js";
import { fill, h, note, refresh, row, stack } from "./dom.js";
import { number } from "./format.js";
import { failure, linkButton, tabs } from "./widgets.js";

const ELEMENTS = {
  generators: "Generators",
  storage: "Stores",
  buses: "Buses",
  branches: "Branches",
  "dc-lines": "DC lines",
};

/**
 * A table of rows that are all at hand, shown a page at a time. `show` puts new rows on the same page.
 * @template T @param {string} label @param {(Column<T> | false)[]} columns @param {T[]} rows
 */
export function table(label, columns, rows, pageSize = 10) {
  let page = 0;
  const view = frame(label, columns, (turned) => show(rows, turned));
  /** @param {T[]} fresh */
  function show(fresh, wanted = page) {
    rows = fresh;
    page = Math.min(wanted, Math.floor(Math.max(0, rows.length - 1) / pageSize));
    view.show({ total: rows.length, page, pageSize, items: rows.slice(page * pageSize, (page + 1) * pageSize) });
  }
  show(rows);
  return { node: view.node, show, page: () => page, turn: (/** @type {number} */ wanted) => show(rows, wanted) };
}

/**
 * Tables of elements, which the server searches, sorts and pages. The address holds the choices.
 * @param {Page} page @param {() => string} path @param {Query} query
 * @param {Record<string, (Column<any> | false)[]>} columns by table
 */
export function elementTables(page, path, query, columns) {
  const titles = Object.fromEntries(Object.entries(ELEMENTS).filter(([name]) => name in columns));
  const chosen = () => Object.keys(titles).find((name) => name === page.query.get("table")) ?? "generators";
  const holder = stack();
  const outcome = stack();
  const search = h("input", {
    type: "search",
    "aria-label": "Search",
    placeholder: "Search",
    value: page.query.get("search"),
  });
  let view = open();
  let latest = 0;

  function open() {
    const opened = frame(
      chosen(),
      columns[chosen()],
      (turned) => change({ page: turned || null }),
      (sort) => change({ sort, page: null }),
    );
    fill(holder, opened.node);
    return opened;
  }

  /** @param {Query} choices */
  async function change(choices) {
    page.remember(choices);
    const turn = ++latest;
    const sort = page.query.get("sort");
    try {
      const rows = await get(`${path()}/tables/${chosen()}`, {
        ...query,
        search: page.query.get("search"),
        sort,
        page: page.number("page"),
      });
      if (turn !== latest) return;
      view.show(rows, sort);
      fill(
        outcome,
        rows.total === 0 &&
          h("div", { class: "empty" }, search.value ? `Nothing matches “${search.value}”.` : "There are none."),
      );
    } catch (error) {
      if (turn !== latest) return;
      view.show({ total: 0, page: 0, pageSize: 1, items: [] });
      fill(
        outcome,
        failure(error, () => change({})),
      );
    }
  }

  search.addEventListener(
    "input",
    debounced(() => change({ search: search.value, page: null })),
  );
  const chooser = tabs("Tables", titles, chosen(), (name) => {
    search.value = "";
    page.remember({ table: name, search: null, sort: null, page: null });
    view = open();
    change({});
  });
  const node = h(
    "section",
    { class: "card", "aria-label": "Elements" },
    h("div", { class: "row spread" }, chooser, search),
    holder,
    outcome,
  );
  return { node, reload: () => change({}) };
}

/** Waits for a pause in the typing. @param {() => void} work */
export function debounced(work) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, 180);
  };
}

/** A number with a bar beside it. @param {number | null} fraction @param {string} text */
export function meter(fraction, text) {
  if (fraction == null) return text;
  const bar = h("span", { class: fraction < 0 && "negative" });
  bar.style.width = `${100 * Math.min(1, Math.abs(fraction))}%`;
  return [h("span", { class: "meter" }, bar), h("span", {}, text)];
}

/** The first column of a table of elements. @param {string} title @returns {Column<Named>} */
export function idColumn(title) {
  return {
    title,
    sort: "id",
    cell: ({ id, name }) => [id, name != null && name !== id && h("span", { class: "muted" }, ` ${name}`)],
  };
}

/** A column of a row's own field, which the server can sort by. @param {string} title @param {string} unit @param {string} field @returns {Column<any>} */
export function numberColumn(title, unit, field, decimals = 1) {
  return { title, unit, sort: field, cell: (item) => number(item[field], decimals) };
}

/**
 * The head and the pager stay while the rows change, so that the keyboard keeps its place.
 * @template T @param {string} label @param {(Column<T> | false)[]} given
 * @param {(page: number) => void} turn @param {(sort: string) => void} [sortBy]
 */
function frame(label, given, turn, sortBy) {
  const columns = given.filter((column) => column !== false);
  const style = (/** @type {Column<T>} */ column) => column.unit !== undefined && "number";
  /** @type {{page: number, sort?: string | null}} */
  let state = { page: 0 };
  const heads = columns.map((column) => {
    const words = [column.title, column.unit && h("small", {}, ` ${column.unit}`)];
    const [first, second] = style(column)
      ? [`-${column.sort}`, `${column.sort}`]
      : [`${column.sort}`, `-${column.sort}`];
    const content =
      sortBy && column.sort ? linkButton(words, () => sortBy(state.sort === first ? second : first)) : words;
    return h("th", { scope: "col", class: style(column) }, content);
  });
  const body = h("tbody");
  const count = note();
  const previous = h("button", { type: "button", onclick: () => turn(state.page - 1) }, "Previous");
  const next = h("button", { type: "button", onclick: () => turn(state.page + 1) }, "Next");
  const pager = h("div", { class: "row spread", hidden: true }, count, row(previous, next));

  /** @param {Rows<T>} rows @param {string | null} [sort] */
  function show({ total, page, pageSize, items }, sort) {
    state = { page, sort };
    columns.forEach((column, at) => {
      heads[at].ariaSort = !sort
        ? null
        : sort === column.sort
          ? "ascending"
          : sort === `-${column.sort}`
            ? "descending"
            : null;
    });
    refresh(
      body,
      items.map((item) =>
        h(
          "tr",
          {},
          columns.map((column) => h("td", { class: style(column) }, column.cell(item))),
        ),
      ),
    );
    fill(count, `${number(page * pageSize + 1)} to ${number(page * pageSize + items.length)} of ${number(total)}`);
    pager.hidden = total <= pageSize;
    previous.disabled = page === 0;
    next.disabled = (page + 1) * pageSize >= total;
  }

  const grid = h("table", { "aria-label": label }, h("thead", {}, h("tr", {}, heads)), body);
  return { node: stack(h("div", { class: "scroll" }, grid), pager), show };
}

import { h } from "../lib/dom.js";
import { table } from "../lib/table.js";
import { card } from "../lib/widgets.js";

const COLUMNS_ON_A_PAGE = 40;

/** The user's own names for the columns of an import. @param {() => void} changed */
export function columnMappings(changed) {
  /** By `file:heading`, as the service takes them. @type {Map<string, string>} */
  const names = new Map();

  /** @param {TableReading} reading @param {ColumnReading} column @param {string} list */
  function nameInput({ file }, { heading, name }, list) {
    const key = `${file}:${heading}`;
    const input = h("input", {
      type: "text",
      list,
      value: names.get(key) ?? "",
      placeholder: name ?? "a name, or ignore",
      autocomplete: "off",
      "aria-label": `Map ${heading} to`,
    });
    input.addEventListener("change", () => {
      if (input.value.trim()) names.set(key, input.value.trim());
      else names.delete(key);
      changed();
    });
    return input;
  }

  /** @param {TableReading} reading @param {number} position */
  function show(reading, position) {
    const list = `column-names-${position}`;
    /** @type {Column<ColumnReading>[]} */
    const columns = [
      { title: "Heading", cell: ({ heading }) => heading },
      { title: "First cells", cell: ({ examples }) => h("span", { class: "muted" }, examples.join(" · ")) },
      {
        title: "Read as",
        cell: ({ name, note }) => [
          name == null ? "not read" : h("code", {}, name),
          note != null && h("span", { class: "muted" }, ` ${note}`),
        ],
      },
      { title: "Map to", cell: (column) => nameInput(reading, column, list) },
    ];
    return card(
      {
        title: reading.file,
        about: reading.kind ? `Read as a ${reading.kind}.` : "No known table. Say what its columns stand for.",
      },
      table(`Columns of ${reading.file}`, columns, reading.columns, COLUMNS_ON_A_PAGE).node,
      h(
        "datalist",
        { id: list },
        [...reading.names, "ignore"].map((name) => h("option", { value: name })),
      ),
    );
  }

  return {
    /** How each table was understood, with a field to map each column. @param {TableReading[]} tables */
    cards: (tables) => tables.map(show),
    /** As the `column` parts of an upload. */
    parts: () => [...names].map(([heading, name]) => `${heading}=${name}`),
    /** Drops those of a file, with its sheets and members. @param {string} file */
    forget(file) {
      for (const key of names.keys())
        if ([":", "[", "/"].some((mark) => key.startsWith(file + mark))) names.delete(key);
    },
  };
}

import { get, Problem, send } from "../lib/api.js";
import { fill, h, note, row, stack } from "../lib/dom.js";
import { fields } from "../lib/fields.js";
import { bytes, counted, mw, time } from "../lib/format.js";
import { go } from "../lib/router.js";
import { action, card, forOperators, heading, linkButton, notice, region } from "../lib/widgets.js";
import { columnMappings } from "./columns.js";
import { diagnosticsBesideLines } from "./diagnostics.js";
import { sizeInWords } from "./grids.js";

/** @type {import("../lib/fields.js").Field[]} */
const OPTIONS = [
  { name: "name", title: "Name", placeholder: "as in the file" },
  { name: "timeZone", title: "Zone of times with no offset", placeholder: "UTC, or Europe/Berlin" },
  {
    name: "dateOrder",
    title: "03/04/2026 means",
    choices: { "": "what the file shows", dmy: "3 April", mdy: "4 March" },
  },
  {
    name: "decimalMark",
    title: "Decimal mark",
    choices: { "": "what the file shows", point: "point", comma: "comma" },
  },
  {
    name: "gaps",
    title: "A hole in the times",
    choices: { "": "gets a warning", skip: "is left out", hold: "belongs to the row before" },
  },
  { name: "encoding", title: "Encoding, if not UTF-8", placeholder: "windows-1252" },
  {
    name: "allEquipment",
    title: "A case's storage and DC lines",
    choices: { "": "as the case has them", true: "all in service" },
  },
];

/** Imports a new grid, or with a grid's id adds to that grid. @param {Page} page */
export async function importView(page) {
  /** @type {GridInfo | null} */
  const grid = page.ids.length ? await get(`v1/grids/${page.ids[0]}`) : null;
  /** @type {Map<string, File>} */
  const files = new Map();
  const options = fields(OPTIONS, {});
  const mappings = columnMappings(changed);
  const chosen = stack();
  const refused = stack();

  /** @param {string} path */
  function upload(path) {
    const form = new FormData();
    files.forEach((file) => form.append("file", file));
    Object.entries(options.read()).forEach(([name, value]) => value && form.append(name, value));
    mappings.parts().forEach((mapping) => form.append("column", mapping));
    return send("POST", path, form);
  }

  /** @param {Diagnostic[]} diagnostics */
  const beside = (diagnostics) => diagnosticsBesideLines(diagnostics, files, options.read().encoding);

  /** @param {unknown} error */
  async function refusal(error) {
    if (!(error instanceof Problem) || error.diagnostics.length === 0) throw error;
    return reasons(error.diagnostics);
  }

  /** @param {Diagnostic[]} diagnostics */
  async function reasons(diagnostics) {
    return card(
      {
        title: "These files cannot be imported",
        about: "Nothing was stored. Map a column, or mend a file and drop it in again.",
      },
      await beside(diagnostics),
    );
  }

  /** @param {string} title @param {string} path @param {string} [style] */
  function store(title, path, style) {
    const work = () =>
      upload(path).then(
        (stored) => go(`grids/${grid?.id ?? stored.id}`),
        async (error) => fill(refused, await refusal(error)),
      );
    return forOperators(action(title, work, style));
  }

  /** @param {PreviewedContents} contents */
  function storeButton({ changesGrid, profile }) {
    if (!grid) return store("Import", "v1/grids", "primary");
    return profile && !changesGrid
      ? store("Add as a profile", `v1/grids/${grid.id}/profiles`, "primary")
      : store(`Apply as version ${grid.latestVersion + 1}`, `v1/grids/${grid.id}/versions`, "primary");
  }

  /** @param {ImportPreview} preview */
  async function previewed({ contents, diagnostics, tables }) {
    return [
      contents
        ? [ready(contents, diagnostics, storeButton(contents)), await beside(diagnostics)]
        : await reasons(diagnostics),
      mappings.cards(tables),
    ];
  }

  const verdict = region(async () =>
    files.size === 0
      ? null
      : upload(grid ? `v1/grids/${grid.id}/preview` : "v1/grids/preview").then(previewed, refusal),
  );

  function changed() {
    const line = (/** @type {File} */ file) =>
      row(
        h("code", {}, file.name),
        note(bytes(file.size)),
        linkButton("Remove", () => {
          files.delete(file.name);
          mappings.forget(file.name);
          changed();
        }),
      );
    fill(chosen, [...files.values()].map(line));
    fill(refused);
    verdict.reload();
  }

  options.node.addEventListener("change", changed);
  const zone = dropZone((added) => {
    for (const file of added) {
      files.set(file.name, file);
      mappings.forget(file.name);
    }
    changed();
  });
  return [
    grid
      ? heading(
          `Add to ${grid.name}`,
          "A profile is stored beside the grid. A table of generators, buses or branches makes its next version.",
        )
      : heading("Import a grid", "The files are checked first. Nothing is stored until you say so."),
    h(
      "section",
      { class: "card" },
      zone,
      chosen,
      h("details", {}, h("summary", {}, "Name, time zone and formats"), options.node),
    ),
    verdict.node,
    refused,
  ];
}

/** @param {PreviewedContents} contents @param {Diagnostic[]} diagnostics @param {Child} button */
function ready({ name, size, profile }, diagnostics, button) {
  return notice(
    "good",
    `${name} is ready to import${diagnostics.length ? `, with ${counted(diagnostics.length, "warning")}` : ""}`,
    `${sizeInWords(size)} · ${mw(size.loadMw)} of load`,
    profile && `A profile of ${counted(profile.intervals, "interval")}, from ${time(profile.from)}`,
    row(button),
  );
}

/** @param {(files: File[]) => void} add */
function dropZone(add) {
  const picker = h("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    add([...(picker.files ?? [])]);
    picker.value = "";
  });
  const zone = h(
    "div",
    { class: "drop" },
    h("strong", {}, "Drop files here"),
    h(
      "p",
      { class: "muted" },
      "MATPOWER, PSS/E, PyPSA or pandapower files, CSV or Excel tables, a profile, a JSON grid, or a zip of them",
    ),
    h("button", { type: "button", onclick: () => picker.click() }, "Choose files"),
    picker,
  );
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    add([...(event.dataTransfer?.files ?? [])]);
  });
  return zone;
}

import { clipped } from "../lib/chart.js";
import { h } from "../lib/dom.js";
import { notice } from "../lib/widgets.js";

/**
 * Shows each diagnostic with its line and the lines around it. The lines come from the browser's own copy of the file,
 * so those inside an archive or a workbook are named but not shown.
 * @param {Diagnostic[]} diagnostics @param {Map<string, File>} files @param {string | undefined} encoding
 */
export async function diagnosticsBesideLines(diagnostics, files, encoding) {
  /** @type {Map<string | null, string[]>} */
  const sources = new Map();
  for (const [name, file] of files) {
    if (diagnostics.some((diagnostic) => diagnostic.file === name && diagnostic.line != null))
      sources.set(name, await linesOf(file, encoding));
  }
  const inOrder = diagnostics.toSorted(
    (one, other) => (one.file ?? "").localeCompare(other.file ?? "") || (one.line ?? 0) - (other.line ?? 0),
  );
  return inOrder.map(({ severity, file, line, element, message }) => {
    const place = [file, line != null && `line ${line}`, element].filter(Boolean).join(", ");
    const title = `${severity === "error" ? "Error" : "Warning"}${place && `: ${place}`}`;
    return notice(
      severity === "error" ? "bad" : "warning",
      title,
      message,
      line != null && excerpt(sources.get(file) ?? [], line),
    );
  });
}

/** @param {string[]} lines @param {number} line counted from 1 */
function excerpt(lines, line) {
  if (line > lines.length) return null;
  const shown = [line - 1, line, line + 1].filter((at) => at === line || lines[at - 1]);
  return h(
    "pre",
    { class: "source" },
    shown.map((at) =>
      h(at === line ? "mark" : "span", {}, h("span", { class: "line-number" }, at), clipped(lines[at - 1], 400)),
    ),
  );
}

/** Empty for a file that is not text. @param {File} file @param {string | undefined} encoding */
async function linesOf(file, encoding) {
  const content = new Uint8Array(await file.arrayBuffer());
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[content.slice(0, 2).join()];
  const text = decoded(content, marked ?? "utf-8") ?? decoded(content, encoding ?? "windows-1252");
  return text == null || text.includes("\0") ? [] : text.split(/\r\n|\r|\n/);
}

/** Null if the browser does not know the encoding, or the bytes are not in it. @param {Uint8Array} content @param {string} encoding */
function decoded(content, encoding) {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(content);
  } catch {
    return null;
  }
}

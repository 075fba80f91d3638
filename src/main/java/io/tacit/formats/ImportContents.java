package io.tacit.formats;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.export.RunTables;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Texts;
import io.tacit.formats.input.Unpacker;
import io.tacit.formats.json.GridJsonReader;
import io.tacit.formats.matlab.MatFiles;
import io.tacit.formats.matlab.MatlabException;
import io.tacit.formats.matlab.Script;
import io.tacit.formats.matpower.MatpowerReader;
import io.tacit.formats.sheet.CsvReader;
import io.tacit.formats.sheet.Sheet;
import io.tacit.formats.sheet.Table;
import io.tacit.formats.sheet.WorkbookReader;
import io.tacit.formats.table.TableKind;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises each file of an import by its content, and sorts what it holds into grids and tables. */
final class ImportContents {
    private static final byte[] OLD_OFFICE = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
    private static final Pattern CASE_TABLE = Pattern.compile("\\b(bus|gen|branch)[ \\t]*+=[ \\t]*+\\[");
    private static final Pattern NOTES = Pattern.compile(
            "(?i)(readme|licen[cs]e|notice|copying)(\\..*)?|.*\\.(md|rst|pdf|png|jpe?g|svg|html?|docx?|py|ipynb|ini|db)");
    private static final String EXPECTED =
            "this is no MATPOWER case, JSON grid or known table; a table needs a header row with generator,"
                    + " bus, from_bus and to_bus, or time, and beside it a column such as max_mw, load_mw or load";

    private static final String EXPORTED = "this is a run that Tacit exported, and no input";

    final List<GridDraft> grids = new ArrayList<>();
    private final Map<TableKind, List<Table>> tables = new EnumMap<>(TableKind.class);
    private final Unpacker unpacker;
    private final ImportOptions options;

    /** What a grid made of tables alone is called. */
    String tablesName = "grid";

    /** Whether a file could not be read at all, so that checks across files would only mislead. */
    boolean incomplete;

    ImportContents(Unpacker unpacker, ImportOptions options) {
        this.unpacker = unpacker;
        this.options = options;
    }

    List<Table> tables(TableKind kind) {
        return tables.getOrDefault(kind, List.of());
    }

    void add(Source source) {
        if (source.isMember() && NOTES.matcher(source.fileName()).matches()) {
            return;
        }
        byte[] bytes = source.content().get();
        try {
            recognise(source, bytes);
        } catch (MatlabException problem) {
            source.place().line(problem.line()).error(String.valueOf(problem.getMessage()));
            incomplete = true;
        } catch (InputException alreadyReported) {
            incomplete = true;
        }
    }

    private void recognise(Source source, byte[] bytes) {
        if (MatFiles.recognises(bytes)) {
            addCase(MatFiles.read(bytes, packed -> unpacker.read(() -> packed, 0, source.place())), source);
        } else if (Unpacker.isZip(bytes)) {
            addWorkbook(source, bytes);
        } else if (Texts.startsWith(bytes, OLD_OFFICE)) {
            passOver(source, "this is an old .xls or a password-protected workbook; save it as .xlsx or as CSV");
        } else {
            addText(source, Texts.decode(bytes, options.encoding()));
        }
    }

    private void addText(Source source, Texts.Decoded decoded) {
        String text = decoded.text();
        boolean guessMatters = decoded.guessed();
        if (text.isBlank()) {
            passOver(source, "the file is empty");
        } else if (text.startsWith("# Created by Octave")) {
            passOver(source, "this is Octave's text format; save the case again with the option -v7");
        } else if (text.startsWith(String.join(",", RunTables.INTERVAL_HEADINGS))) {
            passOver(source, EXPORTED);
        } else if (text.stripLeading().startsWith("{") || source.extension().equals("json")) {
            addJson(source, text);
        } else if (CASE_TABLE.matcher(text).find()) {
            guessMatters &= hasAccents(addCase(Script.evaluate(text), source));
        } else if (!CsvReader.read(text, source.place(), TableKind::headerScore)
                .map(sheet -> addTable(sheet, source))
                .orElse(false)) {
            if (source.extension().equals("m") && !source.isMember()) {
                addCase(Script.evaluate(text), source);
            } else {
                passOver(source, EXPECTED);
            }
            return;
        }
        if (guessMatters) {
            source.place()
                    .warn(
                            "the text is not UTF-8, and was read as Windows-1252; if names look wrong, name its encoding with --encoding (encoding over HTTP)");
        }
    }

    private static boolean hasAccents(GridDraft draft) {
        return Stream.concat(
                        GridDraft.values(draft.buses).stream().map(Bus::name),
                        GridDraft.values(draft.generators).stream().map(Generator::name))
                .anyMatch(name -> name != null && name.chars().anyMatch(letter -> letter > 127));
    }

    private void addJson(Source source, String text) {
        if (text.contains("\"buses\"") || text.contains(GridJsonReader.FORMAT)) {
            grids.add(GridJsonReader.draft(text, source.stem(), source.place()));
        } else if (!source.isMember() || !source.stem().endsWith("request")) {
            passOver(source, "this JSON is not a grid, since it has no \"buses\"; a request goes after --request");
        }
    }

    private GridDraft addCase(Script.Workspace workspace, Source source) {
        GridDraft draft = MatpowerReader.read(workspace, source.stem(), source.place())
                .orElseThrow(source.place().diagnostics()::refusal);
        grids.add(draft);
        return draft;
    }

    private void addWorkbook(Source source, byte[] bytes) {
        if (!Unpacker.isWorkbook(Unpacker.open(bytes, source.place()))) {
            passOver(source, "this is an archive, but its name does not end in .zip");
            return;
        }
        List<Sheet> sheets = WorkbookReader.read(bytes, source.place(), unpacker);
        if (!sheets.isEmpty() && sheets.stream().allMatch(ImportContents::isExported)) {
            passOver(source, EXPORTED);
            return;
        }
        List<Sheet> others = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!addTable(sheet, source)) {
                others.add(sheet);
            }
        }
        if (others.size() == sheets.size()) {
            passOver(source, EXPECTED);
        } else {
            others.stream()
                    .filter(sheet -> !sheet.lines.isEmpty())
                    .forEach(sheet -> sheet.place.warn("this sheet holds no known table, and was passed over"));
        }
    }

    private static boolean isExported(Sheet sheet) {
        return !sheet.lines.isEmpty()
                && Collections.indexOfSubList(sheet.lines.get(0).cells(), RunTables.INTERVAL_HEADINGS) == 0;
    }

    private boolean addTable(Sheet sheet, Source source) {
        Optional<Table> found = Table.of(sheet, TableKind::headerScore);
        found.ifPresent(table -> {
            TableKind kind = TableKind.of(table.headings).orElseThrow();
            kind.nameColumns(table);
            if (table.size() == 0) {
                throw table.place.fatal("the table has no rows of data below its header");
            }
            if (kind == TableKind.BUSES
                    || (kind == TableKind.GENERATORS
                            && tables(kind).isEmpty()
                            && tables(TableKind.BUSES).isEmpty())) {
                tablesName = source.groupName();
            }
            tables.computeIfAbsent(kind, unused -> new ArrayList<>()).add(table);
        });
        return found.isPresent();
    }

    /** A folder may hold anything, but a file that was named by itself was meant to be read. */
    private static void passOver(Source source, String reason) {
        if (!source.isMember()) {
            throw source.place().fatal(reason);
        }
        source.place().warn("passed over: " + reason);
    }
}

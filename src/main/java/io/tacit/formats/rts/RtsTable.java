package io.tacit.formats.rts;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Texts;
import io.tacit.formats.sheet.CsvReader;
import io.tacit.formats.sheet.Numbers;
import io.tacit.formats.sheet.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** One CSV file of RTS-GMLC, whose columns are asked for by their own headings, in any letter case. */
final class RtsTable {
    final Table table;
    private final Numbers numbers;

    private RtsTable(Table table, ImportOptions options) {
        this.table = table;
        numbers = new Numbers(table, table.names(), options);
    }

    /** Refuses a file that lacks one of the columns. */
    static RtsTable read(Source source, ImportOptions options, String... needed) {
        ToIntFunction<List<String>> score = headings -> (int) Arrays.stream(needed)
                .filter(name -> headings.stream().anyMatch(name::equalsIgnoreCase))
                .count();
        String text = Texts.decode(source.content().get(), options.encoding()).text();
        Table table = CsvReader.read(text, source.place(), score)
                .flatMap(sheet -> Table.of(sheet, score))
                .orElseThrow(
                        () -> source.place().fatal("RTS-GMLC needs a header here with " + String.join(", ", needed)));
        for (int index = 0; index < table.headings.size(); index++) {
            if (!table.headings.get(index).isEmpty()) {
                table.name(index, key(table.headings.get(index)));
            }
        }
        List<String> missing =
                Arrays.stream(needed).filter(name -> !table.has(key(name))).toList();
        if (!missing.isEmpty()) {
            throw table.place.fatal("these columns are missing: " + String.join(", ", missing));
        }
        return new RtsTable(table, options);
    }

    static String key(String heading) {
        return heading.toLowerCase(Locale.ROOT);
    }

    String text(Table.Row row, String heading) {
        return row.id(key(heading)).orElse("");
    }

    /** The dataset writes NA where a figure does not apply, and "Unit-specific" where it has none. */
    Optional<Double> optional(Table.Row row, String heading) {
        String cell = row.raw(key(heading));
        return cell.equalsIgnoreCase("NA") || cell.equalsIgnoreCase("Unit-specific")
                ? Optional.empty()
                : numbers.read(row, key(heading));
    }

    double number(Table.Row row, String heading) {
        String column = key(heading);
        if (row.raw(column).isEmpty()) {
            row.place().error(heading + " is missing");
        }
        return numbers.read(row, column).orElse(0.0);
    }
}

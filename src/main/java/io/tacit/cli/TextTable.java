package io.tacit.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Aligned columns: words on the left, then figures. A column with nothing in it is left out. */
final class TextTable {
    /** Anything less rounds to 0.00. */
    static final double LEAST_SHOWN = 0.005;

    private final int wordColumns;
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(int wordColumns, String... headings) {
        this.wordColumns = wordColumns;
        rows.add(List.of(headings));
    }

    void add(@Nullable String... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell == null ? "" : printable(cell))
                .toList());
    }

    /** After an empty line; nothing at all when there are no rows. */
    void print(PrintWriter out) {
        if (rows.size() == 1) {
            return;
        }
        String format = IntStream.range(0, rows.get(0).size())
                .filter(column ->
                        rows.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty()))
                .mapToObj(column -> "%" + (column + 1) + (column < wordColumns ? "$-" : "$") + width(column) + "s")
                .collect(Collectors.joining("  "));
        out.println();
        rows.forEach(row -> out.println(String.format(format, row.toArray()).stripTrailing()));
    }

    private int width(int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1);
    }

    static String figure(@Nullable Double value) {
        return figure(value, 2);
    }

    static String figure(@Nullable Double value, int decimals) {
        return value == null
                ? ""
                : String.format(Locale.ROOT, "%,." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }

    /** Names come from files, and must not be able to command a terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}

package io.tacit.formats.sheet;

import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The cells of a CSV file or a worksheet, without the empty rows. */
public final class Sheet {
    /** Stands for the separator of a worksheet, which has none. */
    static final char WORKSHEET = 'x';

    /** Begins a cell that a workbook stores as a number, so that no decimal mark has to be guessed for it. */
    public static final char TYPED = '\u0001';

    private static final String JOINT = "\n";

    /** The cells are joined, since a string for each would take ten times the memory of the file. */
    public record Line(int number, String joined) {
        public List<String> cells() {
            return Arrays.asList(joined.split(JOINT, -1));
        }
    }

    public final Place place;
    final char separator;

    /** Whether its dates count days from 1904, as old Macintosh workbooks do, and not from 1900. */
    public final boolean from1904;

    public final List<Line> lines = new ArrayList<>();
    private long cellCount;

    Sheet(Place place, char separator, boolean from1904) {
        this.place = place;
        this.separator = separator;
        this.from1904 = from1904;
    }

    /** The cells hold no line breaks. */
    public void add(int number, List<String> cells) {
        cellCount += cells.size();
        requireWithinLimits(number, cells.size(), cellCount, place.line(number));
        String joined = String.join(JOINT, cells);
        if (!joined.isBlank()) {
            lines.add(new Line(number, joined));
        }
    }

    /** A copy of its first rows that reports to another place. */
    public Sheet start(Place other) {
        Sheet start = new Sheet(other, separator, from1904);
        start.lines.addAll(lines.subList(0, Math.min(lines.size(), 2 * ImportLimits.ROWS_TO_HEADER)));
        return start;
    }

    /** Puts a header above cells that have none. */
    public void addHeader(List<String> headings) {
        lines.add(0, new Line(0, String.join(JOINT, headings)));
    }

    /** Adds headings to the line at this position, until it is as long as the longest. */
    public void extendHeader(int position, String stem) {
        int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        List<String> headings = new ArrayList<>(lines.get(position).cells());
        while (headings.size() < width) {
            headings.add(stem + " " + (headings.size() + 1));
        }
        lines.set(position, new Line(lines.get(position).number(), String.join(JOINT, headings)));
    }

    static void requireWithinLimits(int rows, int columns, long cells, Place place) {
        if (rows > ImportLimits.ROWS || columns > ImportLimits.COLUMNS || cells > ImportLimits.CELLS) {
            throw place.fatal("a table may hold at most " + ImportLimits.ROWS + " rows, " + ImportLimits.COLUMNS
                    + " columns and " + ImportLimits.CELLS + " cells");
        }
    }

    /** The position in {@link #lines} of the row that scores best as a header, if any scores at all. */
    OptionalInt header(ToIntFunction<List<String>> score) {
        int[] scores = lines.stream()
                .limit(ImportLimits.ROWS_TO_HEADER)
                .mapToInt(line -> score.applyAsInt(line.cells()))
                .toArray();
        int best = Arrays.stream(scores).max().orElse(0);
        return IntStream.range(0, scores.length)
                .filter(row -> best > 0 && scores[row] == best)
                .findFirst();
    }
}

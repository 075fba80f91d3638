package io.tacit.formats.sheet;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column of a table, and how it has been understood so far. */
public final class Column {
    public final int index;

    /** As the file has it; may be empty. */
    public final String heading;

    /** From a row of units below the header; else empty. */
    public final String unitBelow;

    /** The filled cells of the first rows. */
    public final List<String> sample;

    public final boolean filled;

    /** Whether the user said what it is. */
    public boolean mapped;

    /** Whether a mark such as {@code n/a} counts as an empty cell. */
    public boolean lenient;

    public Conversion conversion = Conversion.UNSTATED;

    @Nullable
    String name;

    private String remark = "";
    private boolean dismissed;
    private double largest = Double.NaN;

    Column(int index, String heading, String unitBelow, List<String> sample, boolean filled) {
        this.index = index;
        this.heading = heading;
        this.unitBelow = unitBelow;
        this.sample = sample;
        this.filled = filled;
    }

    /** How messages and mappings refer to it. */
    public String label() {
        return label(heading, index);
    }

    public static String label(String heading, int index) {
        return heading.isEmpty() ? "column " + (index + 1) : heading;
    }

    /** Null if it is not read. */
    public @Nullable String name() {
        return name;
    }

    public void remark(String text) {
        remark = text;
    }

    /** Leaves it unread for a known reason, so that it needs no warning. */
    public void dismiss(String reason) {
        dismissed = true;
        remark = reason;
    }

    /** Whether nothing has read or dismissed it yet. */
    public boolean isOpen() {
        return name == null && !dismissed && (filled || !heading.isEmpty());
    }

    /** Whether it is a row index as pandas and R save one. */
    public boolean isIndex() {
        return filled && index == 0 && (heading.isEmpty() || heading.matches("(?i)unnamed: ?0|index"));
    }

    public boolean holdsNumbers() {
        return filled && sample.stream().allMatch(cell -> Numbers.isAbsent(cell) || !Double.isNaN(Numbers.rough(cell)));
    }

    /** The largest size of a number in the sample; 0 if there is none. */
    public double largest() {
        if (Double.isNaN(largest)) {
            largest = sample.stream()
                    .mapToDouble(Numbers::rough)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(0);
        }
        return largest;
    }

    /** The conversion and the remark; empty if there is neither. */
    public String note() {
        return Stream.of(name == null ? "" : conversion.describe(), remark)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }
}

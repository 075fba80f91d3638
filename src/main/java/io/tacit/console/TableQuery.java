package io.tacit.console;

import io.tacit.grid.InputException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Searches, sorts and pages a table whose rows are records. */
class TableQuery {
    private static final int PAGE_ROWS = 15;
    private static final Pattern DIGITS = Pattern.compile("[0-9]{1,12}");

    /** A page of the {@code total} rows that match. */
    record Rows<T>(int total, int page, int pageSize, List<T> items) {}

    /** Finds the rows with this in any text column, in any case. */
    @RestQuery("search")
    @Nullable
    String search;

    /** A column's name, after a minus for falling order. */
    @RestQuery("sort")
    @Nullable
    String sort;

    /** Counted from 0. One past the end gives the last. */
    @RestQuery("page")
    @Nullable
    Integer page;

    <T extends Record> Rows<T> apply(Class<T> type, Stream<T> rows) {
        List<T> found = sorted(type, rows.filter(matching(type))).toList();
        int shown = Math.min(Objects.requireNonNullElse(page, 0), Math.max(0, found.size() - 1) / PAGE_ROWS);
        int first = shown * PAGE_ROWS;
        return new Rows<>(
                found.size(), shown, PAGE_ROWS, found.subList(first, Math.min(first + PAGE_ROWS, found.size())));
    }

    private Predicate<Record> matching(Class<? extends Record> type) {
        if (search == null || search.isBlank()) {
            return row -> true;
        }
        String wanted = search.strip().toLowerCase(Locale.ROOT);
        List<Method> texts = columns(type)
                .filter(column -> column.getReturnType() == String.class)
                .toList();
        return row -> texts.stream()
                .anyMatch(column -> cell(column, row) instanceof String text
                        && text.toLowerCase(Locale.ROOT).contains(wanted));
    }

    private <T extends Record> Stream<T> sorted(Class<T> type, Stream<T> rows) {
        if (sort == null || sort.isEmpty()) {
            return rows;
        }
        boolean falling = sort.startsWith("-");
        String name = sort.substring(falling ? 1 : 0);
        Method column = columns(type)
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("sort", "this table has no column '" + name + "'"));
        Comparator<SortKey> rising = Comparator.comparingDouble(SortKey::number).thenComparing(SortKey::text);
        Comparator<SortKey> order =
                Comparator.comparing(SortKey::empty).thenComparing(falling ? rising.reversed() : rising);
        return rows.map(row -> Map.entry(SortKey.of(cell(column, row)), row))
                .sorted(Map.Entry.comparingByKey(order))
                .map(Map.Entry::getValue);
    }

    /** Empty cells come last in either order, and G2 before G10. */
    private record SortKey(boolean empty, double number, String text) {
        static SortKey of(@Nullable Object cell) {
            if (cell instanceof Number number) {
                return new SortKey(false, number.doubleValue(), "");
            }
            String text = String.valueOf(cell).toLowerCase(Locale.ROOT);
            return new SortKey(
                    cell == null,
                    0,
                    DIGITS.matcher(text)
                            .replaceAll(run -> "0".repeat(12 - run.group().length()) + run.group()));
        }
    }

    private static Stream<Method> columns(Class<? extends Record> type) {
        return Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor);
    }

    private static @Nullable Object cell(Method column, Record row) {
        try {
            return column.invoke(row);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

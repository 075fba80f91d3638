package io.tacit.dispatch.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers and lists as they stand in a sentence. */
public final class Words {
    private static final int MOST_NAMED = 8;

    private Words() {}

    /** To two decimals, or to two digits when that would show nothing. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal rounded =
                Math.abs(value) < 0.1 ? exact.round(new MathContext(2)) : exact.setScale(2, RoundingMode.HALF_UP);
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** Rounded up, so that a limit set to the figure shown can be met. */
    public static String atLeast(double value) {
        BigDecimal exact = BigDecimal.valueOf(value).round(new MathContext(9));
        BigDecimal rounded = Math.abs(value) < 0.1
                ? exact.round(new MathContext(3, RoundingMode.CEILING))
                : exact.setScale(2, RoundingMode.CEILING);
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** As {@code L1, L2 and L3}, or {@code L1, …, L8 and 40 more}. */
    public static String list(List<String> names) {
        if (names.size() > MOST_NAMED) {
            return String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more";
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** As {@code bus 5} or {@code buses 5 and 7}. */
    public static String named(String one, String many, List<String> names) {
        return (names.size() == 1 ? one : many) + " " + list(names);
    }

    public static String inArea(@Nullable String area) {
        return area == null ? "" : " in area " + area;
    }
}

package io.tacit.formats.heading;

import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Conversion;
import io.tacit.formats.sheet.Conversion.Basis;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column measures, and the units in which people give it. Units are matched as {@link #key} spells them. */
enum Quantity {
    /** Text, a flag, or a number with no unit. */
    PLAIN("(?!)"),
    POWER("(?<size>[kmg]?)(?:we?l?|va)"),
    POWER_OR_SHARE("(?<size>[kmg]?)(?:we?l?|va)|(?<share>pu|pct|percent(?:age)?)"),
    ENERGY("(?<size>[kmg]?)wh"),
    RAMP("(?:(?<size>[kmg])w|(?<share>pu|pct|percent))(?:per)?(?<count>[1-9]\\d?)?(?<time>" + Units.TIME + ")"),
    HOURS("(?<time>" + Units.TIME + ")"),
    MONEY(Units.MONEY + "(?:per(?:start(?:up)?|stop))?|perstart"),
    MONEY_PER_HOUR("(?:" + Units.MONEY + "(?:per)?|per)(?:h|hr|hour)"),
    MONEY_PER_MWH("(?:(?:" + Units.MONEY + "|(?<cents>c|ct|cents?))?(?:per)?(?<size>[kmg])w(?:per)?h(?:r|e|el|th)?)|"
            + Units.MONEY + "(?:per)?mw"),
    MONEY_PER_MW2H("(?:" + Units.MONEY + ")?(?:per)?(?<size>[km])w(?:2(?:per)?(?:hr?)?|h2)"),
    HEAT_RATE("(?<heat>mm?btu|btu|[kmg]j|kcal)(?:per)?(?<size>[km])wh"),
    FUEL_PRICE("(?:" + Units.MONEY + ")?(?:per)?(?<heat>mm?btu|gj)"),
    /** Or a figure per unit. */
    SHARE("(?<share>pu|pct|percent)"),
    SHARE_PER_HOUR("(?<share>pu|pct|percent)?per(?:h|hr|hour)"),
    DEGREES("deg(?:rees?)?");

    private static final double GIGAJOULES_PER_MMBTU = 1.05505585;
    private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");

    private static final class Units {
        static final String TIME = "s|sec|min(?:ute)?s?|h|hrs?|hours?";
        static final String MONEY =
                "(?:(?:us|a|c|r)?usd|eur(?:os?)?|gbp|dollars?|rs|inr|cny|rmb|yuan|aud|cad|chf|jpy|[dns][eok]k|pln|brl|zar)";
    }

    private final Pattern units;

    Quantity(String units) {
        this.units = Pattern.compile("(?:in)?(?:" + units + ")");
    }

    /** {@code Cost ($/MWh)} is {@code costusdpermwh}. */
    static String key(String heading) {
        return Spelling.key(CURRENCY.matcher(heading.toLowerCase(Locale.ROOT).replace("¢", "ct"))
                .replaceAll("usd")
                .replace("/", "per")
                .replace("%", "pct")
                .replace("°", "deg")
                .replace("#", "no")
                .replace("α", "alpha")
                .replace("β", "beta")
                .replace("γ", "gamma"));
    }

    /** Empty if this is no unit of the quantity. */
    Optional<Conversion> conversion(String unit) {
        Matcher parts = units.matcher(unit);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(
                switch (this) {
                    case PLAIN, MONEY, MONEY_PER_HOUR, DEGREES -> Conversion.SAME;
                    case POWER, ENERGY -> megawatts(parts, 1, 1);
                    case POWER_OR_SHARE -> power(parts, 1, 1);
                    case RAMP ->
                        power(
                                parts,
                                60,
                                seconds(parts)
                                        * (parts.group("count") == null ? 1 : Integer.parseInt(parts.group("count"))));
                    case HOURS -> Conversion.of(seconds(parts), 3600);
                    case MONEY_PER_MWH -> Conversion.of(1e6 / watts(parts), parts.group("cents") == null ? 1 : 100);
                    case MONEY_PER_MW2H -> Conversion.of(Math.pow(1e6 / watts(parts), 2), 1);
                    case HEAT_RATE -> Conversion.of(1e6 / watts(parts), perMmbtu(parts.group("heat")));
                    case FUEL_PRICE -> Conversion.of(perMmbtu(parts.group("heat")), 1);
                    case SHARE, SHARE_PER_HOUR -> Conversion.of(1, whole(parts.group("share")));
                });
    }

    private static Conversion power(Matcher parts, double times, double over) {
        if (parts.group("share") != null) {
            return Conversion.of(times, over * whole(parts.group("share"))).on(Basis.SHARE_OF_CAPACITY);
        }
        return megawatts(parts, times, over);
    }

    private static Conversion megawatts(Matcher parts, double times, double over) {
        double watts = watts(parts);
        return watts >= 1e6 ? Conversion.of(times * watts / 1e6, over) : Conversion.of(times, over * 1e6 / watts);
    }

    private static double whole(@Nullable String share) {
        return share == null || share.equals("pu") ? 1 : 100;
    }

    private static double watts(Matcher parts) {
        String size = parts.group("size");
        return size == null ? 1e6 : size.isEmpty() ? 1 : Math.pow(1000, "kmg".indexOf(size) + 1);
    }

    private static double seconds(Matcher parts) {
        return switch (parts.group("time").charAt(0)) {
            case 's' -> 1;
            case 'm' -> 60;
            default -> 3600;
        };
    }

    /** Textbooks write MBtu for a million Btu. */
    private static double perMmbtu(String heat) {
        return switch (heat) {
            case "btu" -> 1e6;
            case "kj" -> GIGAJOULES_PER_MMBTU * 1e6;
            case "mj" -> GIGAJOULES_PER_MMBTU * 1e3;
            case "gj" -> GIGAJOULES_PER_MMBTU;
            case "kcal" -> 251_996;
            default -> 1;
        };
    }
}

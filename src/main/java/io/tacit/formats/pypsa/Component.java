package io.tacit.formats.pypsa;

import io.tacit.formats.input.Place;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** One row of a table. PyPSA saves only what differs from its defaults, so every attribute is asked for with its own. */
record Component(ComponentTable table, int row) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

    String name() {
        return table.names.get(row);
    }

    Place place() {
        return table.placeOf(row).about(name());
    }

    String text(String attribute) {
        return table.cell(attribute, row);
    }

    String text(String attribute, String standard) {
        return text(attribute).isEmpty() ? standard : text(attribute);
    }

    double number(String attribute, double standard) {
        double value = parse(text(attribute), attribute, this::place);
        return Double.isNaN(value) ? standard : value;
    }

    /** A number as Python writes it; NaN for an empty cell. */
    static double parse(String cell, String column, Supplier<Place> place) {
        if (NUMBER.matcher(cell).matches()) {
            return Double.parseDouble(cell);
        }
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "", "nan", "n/a", "na" -> Double.NaN;
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw place.get().fatal("'" + cell + "' under " + column + " is not a number");
        };
    }

    boolean flag(String attribute, boolean standard) {
        return switch (text(attribute).toLowerCase(Locale.ROOT)) {
            case "" -> standard;
            case "true", "1", "1.0" -> true;
            case "false", "0", "0.0" -> false;
            default -> throw place().fatal("'" + text(attribute) + "' under " + attribute + " is not True or False");
        };
    }

    boolean active() {
        return flag("active", true);
    }

    /** Its series, or else its static value. Where a series has a gap, the static value holds. */
    Varying varying(String attribute, double standard) {
        double fixed = number(attribute, standard);
        return table.series(attribute, name())
                .map(values -> Varying.of(values).map(value -> Double.isNaN(value) ? fixed : value))
                .orElseGet(() -> Varying.of(fixed));
    }

    /** NaN in the snapshots in which the optimisation is free. */
    Varying setPoint(String attribute, boolean staticCounts) {
        return staticCounts
                ? varying(attribute, Double.NaN)
                : table.series(attribute, name()).map(Varying::of).orElseGet(() -> Varying.of(Double.NaN));
    }

    /** For an attribute that PyPSA lets vary in time, and Tacit does not. */
    double constant(String attribute, double standard) {
        Varying values = varying(attribute, standard);
        if (!values.isConstant()) {
            cannotModel(attribute + " that varies in time");
        }
        return values.at(0);
    }

    /** Refuses each of these attributes that differs from its default. */
    void requireDefault(double standard, String... attributes) {
        for (String attribute : attributes) {
            if (varying(attribute, standard).any(value -> Double.compare(value + 0.0, standard) != 0)) {
                cannotModel(attribute + " on " + table.list.replace('_', ' '));
            }
        }
    }

    /** A component that is not active does not change the answer. */
    void cannotModel(String what) {
        if (active()) {
            place().error("Tacit cannot model " + what);
        }
    }
}

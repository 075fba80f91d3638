package io.tacit.formats.psse;

import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One line of a RAW file. Fields are counted from 0, and one that is empty or missing takes PSS/E's default. */
final class RawRecord {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d++)?+");
    private static final int LARGEST_WHOLE = 999_999_999;

    final Place place;

    /** What follows the slash. */
    final String comment;

    private final List<String> fields = new ArrayList<>();
    private final BitSet quoted = new BitSet();

    /** Fields are separated by a comma or by blanks. */
    RawRecord(String line, Place place) {
        this.place = place;
        int at = skipBlanks(line, 0);
        while (at < line.length() && line.charAt(at) != '/') {
            if (fields.size() >= ImportLimits.COLUMNS) {
                throw place.fatal("a record may hold at most " + ImportLimits.COLUMNS + " fields");
            }
            at = skipBlanks(line, readField(line, at));
            at = line.startsWith(",", at) ? skipBlanks(line, at + 1) : at;
        }
        comment = at < line.length() ? line.substring(at + 1) : "";
    }

    /** A quote closes only before a separator, since PSS/E does not escape one within a name. */
    private int readField(String line, int start) {
        char first = line.charAt(start);
        int end = start;
        if (first != '\'' && first != '"') {
            while (!endsField(line, end)) {
                end++;
            }
            fields.add(line.substring(start, end));
            return end;
        }
        do {
            end = line.indexOf(first, end + 1);
        } while (end >= 0 && !endsField(line, end + 1));
        if (end < 0) {
            throw place.fatal("a quote is never closed");
        }
        quoted.set(fields.size());
        fields.add(Texts.clean(line.substring(start + 1, end)));
        return end + 1;
    }

    private static boolean endsField(String line, int at) {
        return at >= line.length() || line.charAt(at) <= ' ' || line.charAt(at) == ',' || line.charAt(at) == '/';
    }

    private static int skipBlanks(String line, int start) {
        int at = start;
        while (at < line.length() && line.charAt(at) <= ' ') {
            at++;
        }
        return at;
    }

    int size() {
        return fields.size();
    }

    boolean isQuoted(int field) {
        return quoted.get(field);
    }

    boolean isNumber(int field) {
        return !isQuoted(field) && NUMBER.matcher(text(field)).matches();
    }

    String text(int field) {
        return field < fields.size() ? fields.get(field) : "";
    }

    @Nullable
    String name(int field) {
        return text(field).isEmpty() ? null : text(field);
    }

    /** What tells apart the machines at a bus, or the circuits between two. */
    String id(int field) {
        return text(field).isEmpty() ? "1" : text(field);
    }

    /** The name is PSS/E's own for the field. */
    double number(int field, String name, double standard) {
        return text(field).isEmpty() ? standard : number(field, name);
    }

    double number(int field, String name) {
        String text = text(field);
        double value = NUMBER.matcher(text).matches()
                ? Double.parseDouble(text.replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw refusal(field, name, "a number");
        }
        return value;
    }

    int whole(int field, String name, int standard) {
        double value = number(field, name, standard);
        if (value != Math.rint(value) || Math.abs(value) > LARGEST_WHOLE) {
            throw refusal(field, name, "a whole number");
        }
        return (int) value;
    }

    /** A minus before a bus's number only marks the metered end. */
    int bus(int field, String name) {
        int number = Math.abs(whole(field, name, 0));
        if (number == 0) {
            throw refusal(field, name, "the number of a bus");
        }
        return number;
    }

    boolean inService(int field, String name) {
        return whole(field, name, 1) > 0;
    }

    /** One wrong field often means that the rest are out of place too, so reading stops. */
    InputException refusal(int field, String name, String wanted) {
        return place.fatal(name + " (field " + (field + 1) + ") must be " + wanted + ", but is "
                + (text(field).isEmpty() ? "missing" : "'" + text(field) + "'"));
    }
}

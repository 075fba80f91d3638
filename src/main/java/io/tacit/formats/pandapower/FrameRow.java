package io.tacit.formats.pandapower;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Texts;
import io.tacit.grid.InputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One element of a pandapower table. A cell that is null or NaN, or whose column is missing, is not given. */
record FrameRow(String table, String index, Map<String, Integer> columns, JsonNode cells, Place file) {
    /** As {@code gen:3}. */
    String id() {
        return table + ":" + index;
    }

    Place place() {
        return file.about(id());
    }

    JsonNode cell(String column) {
        Integer position = columns.get(column);
        return position == null ? MissingNode.getInstance() : cells.path(position);
    }

    boolean has(String column) {
        JsonNode cell = cell(column);
        return !cell.isMissingNode() && !cell.isNull() && !(cell.isNumber() && Double.isNaN(cell.doubleValue()));
    }

    /** Empty if it is not given. */
    String text(String column) {
        return has(column) ? label(cell(column)) : "";
    }

    /** A column of whole numbers with a gap in it is written as 1.0, 2.0. */
    static String label(JsonNode cell) {
        return cell.isNumber() ? Texts.number(cell.doubleValue()) : Texts.clean(cell.asText());
    }

    @Nullable
    String name() {
        return text("name").isEmpty() ? null : text("name");
    }

    double number(String column) {
        if (!has(column) || !cell(column).isNumber()) {
            throw refusal(column, "a number");
        }
        return cell(column).doubleValue();
    }

    double number(String column, double standard) {
        return has(column) ? number(column) : standard;
    }

    double positive(String column) {
        if (!(number(column) > 0)) {
            throw refusal(column, "positive");
        }
        return number(column);
    }

    boolean flag(String column, boolean standard) {
        if (has(column) && !cell(column).isBoolean() && !cell(column).isNumber()) {
            throw refusal(column, "true or false");
        }
        return has(column) ? cell(column).asDouble() != 0 : standard;
    }

    boolean inService() {
        return flag("in_service", true);
    }

    InputException refusal(String column, String wanted) {
        return place().fatal(column + " must be " + wanted + ", but is " + (has(column) ? cell(column) : "missing"));
    }

    /** An element out of service does not change the answer. */
    void cannotModel(String what) {
        if (inService()) {
            place().error("Tacit cannot model " + what);
        }
    }
}

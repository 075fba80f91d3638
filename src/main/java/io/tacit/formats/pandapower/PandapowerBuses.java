package io.tacit.formats.pandapower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The bus table, for the elements that refer to it. */
final class PandapowerBuses {
    final List<FrameRow> rows;
    private final Map<String, FrameRow> byIndex = new HashMap<>();

    PandapowerBuses(PandapowerNet net) {
        rows = net.rows("bus");
        rows.forEach(bus -> byIndex.put(bus.index(), bus));
    }

    /** The bus that a column names. */
    FrameRow at(FrameRow element, String column) {
        FrameRow bus = byIndex.get(element.text(column));
        if (bus == null) {
            throw element.refusal(column, "the index of a bus");
        }
        return bus;
    }

    double kv(FrameRow element, String column) {
        return at(element, column).positive("vn_kv");
    }

    static String area(FrameRow bus) {
        return bus.text("zone").isEmpty() ? "1" : bus.text("zone");
    }
}

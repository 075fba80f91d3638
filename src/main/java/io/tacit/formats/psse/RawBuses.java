package io.tacit.formats.psse;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Place;
import io.tacit.grid.Bus;
import java.util.LinkedHashMap;
import java.util.Map;

/** The buses of a RAW file, which gather the loads and shunts of other records. */
final class RawBuses {
    private static final int SWING = 3;
    private static final int DISCONNECTED = 4;

    /** A bus as it is being read. */
    static final class Node {
        final Bus bus;
        final Place place;

        /** 0 if it is not given. */
        final double baseKv;

        final double voltagePu;
        double loadMw;
        double shuntMw;

        private Node(Bus bus, Place place, double baseKv, double voltagePu) {
            this.bus = bus;
            this.place = place;
            this.baseKv = baseKv;
            this.voltagePu = voltagePu;
        }
    }

    private final Map<Integer, Node> nodes = new LinkedHashMap<>();
    private long lastStar = 1;

    RawBuses(RawFile file) {
        file.records(RawSection.BUS).forEachOrdered(record -> add(record, file.version == 30));
        int largest = nodes.keySet().stream().mapToInt(Integer::intValue).max().orElse(0);
        while (lastStar <= largest) {
            lastStar *= 10;
        }
    }

    /** Until version 31 a bus's record holds its fixed shunt. */
    private void add(RawRecord record, boolean withShunt) {
        int number = record.bus(0, "I");
        int type = record.whole(3, "IDE", 1);
        if (type == 0 || Math.abs(type) > DISCONNECTED) {
            throw record.refusal(3, "IDE", "1, 2, 3 or 4");
        }
        String area = String.valueOf(record.whole(withShunt ? 6 : 4, "AREA", 1));
        Bus bus =
                new Bus(String.valueOf(number), record.name(1), area, 0, 0, type != DISCONNECTED, type == SWING, null);
        Node node =
                new Node(bus, record.place, record.number(2, "BASKV", 0), record.number(withShunt ? 8 : 7, "VM", 1));
        node.shuntMw = withShunt ? record.number(4, "GL", 0) : 0;
        Node first = nodes.putIfAbsent(number, node);
        if (first != null) {
            record.place.about("bus " + number).error("this id is used twice, first on line " + first.place.line());
        }
    }

    /** The bus that a field names. */
    Node at(RawRecord record, int field, String name) {
        Node node = nodes.get(record.bus(field, name));
        if (node == null) {
            throw record.place.fatal("there is no bus " + record.bus(field, name));
        }
        return node;
    }

    /** Star points are numbered on from the power of ten above the largest bus number, as MATPOWER numbers them. */
    Bus newStar(String name, String area, boolean inService) {
        return new Bus(String.valueOf(++lastStar), name, area, 0, 0, inService, false, null);
    }

    void addTo(GridDraft draft) {
        for (Node node : nodes.values()) {
            Bus bus = node.bus;
            draft.add(
                    new Bus(
                            bus.id(),
                            bus.name(),
                            bus.area(),
                            node.loadMw,
                            node.shuntMw,
                            bus.inService(),
                            bus.reference(),
                            null),
                    node.place);
        }
    }
}

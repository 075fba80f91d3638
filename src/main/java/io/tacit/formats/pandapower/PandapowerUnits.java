package io.tacit.formats.pandapower;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacit.formats.draft.GridDraft;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The elements that can have a cost: generators, controllable loads, storage and DC lines. */
final class PandapowerUnits {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final PandapowerNet net;
    private final PandapowerBuses buses;
    private final GridDraft draft;

    /** The rows of both cost tables, by the id of their element. */
    private final Map<String, FrameRow> costs = new HashMap<>();

    PandapowerUnits(PandapowerNet net, PandapowerBuses buses, GridDraft draft) {
        this.net = net;
        this.buses = buses;
        this.draft = draft;
    }

    void read() {
        net.rows("poly_cost").forEach(this::addCost);
        net.rows("pwl_cost").stream()
                .filter(cost -> !cost.text("power_type").equals("q"))
                .forEachOrdered(this::addCost);
        // An external grid's "controllable" is about its voltage.
        net.rows("ext_grid").forEach(unit -> add(unit, true, 1));
        net.rows("gen").forEach(unit -> add(unit, unit.flag("controllable", true), 1));
        net.rows("sgen").forEach(unit -> add(unit, unit.flag("controllable", false), 1));
        net.rows("load").stream()
                .filter(load -> load.flag("controllable", false))
                .forEachOrdered(load -> add(load, true, -1));
        List<FrameRow> storage = net.rows("storage");
        storage.forEach(store -> add(store, store.flag("controllable", false), -1));
        if (storage.stream().anyMatch(FrameRow::inService)) {
            net.place.warn("as in pandapower, storage is a generator with limits on its power and none on its energy");
        }
        net.rows("dcline").forEach(this::addDcLine);
    }

    private void addCost(FrameRow cost) {
        String element = cost.text("et") + ":" + cost.text("element");
        FrameRow first = costs.putIfAbsent(element, cost);
        if (first != null) {
            cost.place().error(element + " already has a cost, in " + first.id());
        }
    }

    /** The sign is -1 for an element whose power counts as consumed. */
    private void add(FrameRow element, boolean controllable, int sign) {
        Generator.Builder unit = Generator.builder(
                        element.id(), buses.at(element, "bus").index())
                .name(element.name())
                .inService(element.inService());
        if (controllable) {
            double least = sign * element.number("min_p_mw", -NONE) + 0.0;
            double most = sign * element.number("max_p_mw", NONE) + 0.0;
            unit.minMw(sign > 0 ? least : most).maxMw(sign > 0 ? most : least).cost(cost(element, sign));
        } else {
            double mw = sign * element.number("p_mw") * element.number("scaling", 1) + 0.0;
            // Only a gen that is held at its set point still counts in pandapower's objective.
            Curve cost = element.table().equals("gen") ? cost(element, sign) : null;
            unit.minMw(mw)
                    .maxMw(mw)
                    .cost(cost == null ? Curve.ZERO : cost)
                    .commitment(Commitment.NONE.toBuilder().mustRun(true).build());
        }
        draft.add(unit.build(), net.place);
    }

    /** An element with no cost is free, unless the network has no costs at all. */
    private @Nullable Curve cost(FrameRow element, int sign) {
        FrameRow cost = costs.get(element.id());
        if (cost == null) {
            return costs.isEmpty() ? null : Curve.ZERO;
        }
        if (cost.table().equals("pwl_cost")) {
            return piecewise(cost, sign);
        }
        // For a consumer pandapower turns the sign of all three terms, and not only of the linear one.
        return new Curve.Quadratic(
                sign * cost.number("cp0_eur", 0) + 0.0,
                sign * cost.number("cp1_eur_per_mw", 0) + 0.0,
                sign * cost.number("cp2_eur_per_mw2", 0) + 0.0);
    }

    /** Each segment is a start, an end and a slope. The first, extended, passes through the origin. */
    private static Curve piecewise(FrameRow cost, int sign) {
        JsonNode segments = cost.cell("points");
        String wanted = "a list of [from MW, to MW, cost per MWh], each starting where the last ends";
        if (!segments.isArray() || segments.isEmpty()) {
            throw cost.refusal("points", wanted);
        }
        double mw = segments.path(0).path(0).asDouble();
        double perHour = mw * segments.path(0).path(2).asDouble();
        List<Curve.Point> points = new ArrayList<>(List.of(new Curve.Point(sign * mw + 0.0, perHour + 0.0)));
        for (JsonNode segment : segments) {
            if (segment.size() != 3
                    || !IntStream.range(0, 3).allMatch(k -> segment.path(k).isNumber())
                    || segment.path(0).asDouble() != mw) {
                throw cost.refusal("points", wanted);
            }
            perHour += (segment.path(1).asDouble() - mw) * segment.path(2).asDouble();
            mw = segment.path(1).asDouble();
            points.add(new Curve.Point(sign * mw + 0.0, perHour));
        }
        if (sign < 0) {
            Collections.reverse(points);
        }
        return new Curve.Piecewise(points);
    }

    /** It sends one way only: that of its set point. */
    private void addDcLine(FrameRow line) {
        boolean reversed = line.number("p_mw", 0) < 0;
        draft.add(
                DcLine.builder(
                                line.id(),
                                buses.at(line, reversed ? "to_bus" : "from_bus").index(),
                                buses.at(line, reversed ? "from_bus" : "to_bus").index())
                        .name(line.name())
                        .inService(line.inService())
                        .maxMw(Math.abs(line.number("max_p_mw", NONE)))
                        .lossShare(line.number("loss_percent", 0) / 100)
                        .lossMw(line.number("loss_mw", 0))
                        .costPerMwh(linearCost(line))
                        .build(),
                net.place);
    }

    private double linearCost(FrameRow line) {
        Curve cost = Objects.requireNonNullElse(cost(line, 1), Curve.ZERO);
        if (cost.bend() != 0 || !cost.kinksMw().isEmpty() || (cost instanceof Curve.Quadratic && cost.at(0) != 0)) {
            line.cannotModel("a DC line's cost other than one price for each MWh");
        }
        return cost.slopeAbove(0);
    }
}

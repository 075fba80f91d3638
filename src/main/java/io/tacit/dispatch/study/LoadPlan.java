package io.tacit.dispatch.study;

import io.tacit.grid.Bus;
import io.tacit.grid.InputException;
import io.tacit.grid.Series;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Each bus's demand in each interval, from the grid's loads, the profile's load columns and the request. */
public final class LoadPlan {
    private static final double NEGLIGIBLE_MW = 1e-6;

    /** The buses that a column scales, and what is left of their load once narrower columns have taken theirs. */
    private static final class Pool {
        /** The grid's own load of the buses still to be scaled. */
        double baseMw;

        double settledMw;
        int buses;
        double factor = 1;
        double eachMw;
        boolean settled;

        void settle(Series column, int row, String when) {
            double rest = column.at(row) - settledMw;

            if (settledMw != 0 && rest < -NEGLIGIBLE_MW && baseMw > 0) {
                throw new InputException(
                        "profile column " + column.heading() + when,
                        "the narrower load columns alone add up to " + Words.number(settledMw)
                                + " MW, more than this total");
            }
            spread(rest, "profile column " + column.heading() + when);
        }

        void spread(double mw, String source) {
            settled = true;
            if (Math.abs(baseMw) > NEGLIGIBLE_MW) {
                factor = mw / baseMw;
                if (factor < 0 && Math.abs(mw) > NEGLIGIBLE_MW && buses > 1) {
                    throw new InputException(
                            source,
                            "the grid's loads add up to " + Words.number(baseMw) + " MW, so scaling them to "
                                    + Words.number(mw) + " MW would flip their signs; give the load by bus");
                }
            } else if (buses == 1) {
                eachMw = mw;
            } else if (Math.abs(mw) > NEGLIGIBLE_MW) {
                throw new InputException(
                        source,
                        "there is no load in the grid to scale to the " + Words.number(mw)
                                + " MW that it leaves; give the load by bus");
            }
        }
    }

    private final Study study;
    private final List<Series> columns;
    private final Map<String, Pool> baseByArea = new TreeMap<>();

    public LoadPlan(Study study) {
        this.study = study;
        columns = study.series(Series.Kind.LOAD, Series.Kind.AREA_LOAD, Series.Kind.BUS_LOAD);
        for (Bus bus : study.grid.buses()) {
            Pool area = baseByArea.computeIfAbsent(bus.area(), name -> new Pool());
            area.baseMw += bus.inService() ? bus.loadMw() : 0;
            area.buses += bus.inService() ? 1 : 0;
        }
    }

    /** Refuses a total that cannot be spread, without working out every bus of every interval. */
    public void check() {
        for (int index = 0; index < (columns.isEmpty() ? 1 : study.horizon.seen()); index++) {
            pools(index);
        }
    }

    /** By bus, in MW; 0 for a bus out of service. */
    public double[] demand(int index) {
        Map<String, Pool> pools = pools(index);
        List<Bus> buses = study.grid.buses();
        double[] demand = new double[buses.size()];
        for (int b = 0; b < demand.length; b++) {
            Pool pool = Objects.requireNonNull(pools.get(buses.get(b).area()));
            demand[b] = buses.get(b).loadMw() * pool.factor + pool.eachMw;
        }
        int row = study.timeline.row(index);
        given(Series.Kind.BUS_LOAD, row).forEach(column -> demand[study.buses.of(column.target())] = column.at(row));
        double scale = Objects.requireNonNullElse(study.request.loadScale(), 1.0);
        for (int b = 0; b < demand.length; b++) {
            demand[b] =
                    buses.get(b).inService() ? scale * demand[b] + buses.get(b).shuntMw() : 0;
        }
        return demand;
    }

    /** By area, the pool that scales its buses: its own if it has a column, and else the whole system's. */
    private Map<String, Pool> pools(int index) {
        int row = study.timeline.row(index);
        String when = " at " + study.timeline.start(index);
        Map<String, Pool> areas = new TreeMap<>();
        baseByArea.forEach((name, base) -> {
            Pool area = new Pool();
            area.baseMw = base.baseMw;
            area.buses = base.buses;
            areas.put(name, area);
        });
        for (Series column : given(Series.Kind.BUS_LOAD, row)) {
            Bus bus = study.grid.buses().get(study.buses.of(column.target()));
            Pool area = Objects.requireNonNull(areas.get(bus.area()));
            if (bus.inService()) {
                area.baseMw -= bus.loadMw();
                area.buses--;
                area.settledMw += column.at(row);
            }
        }
        Pool system = new Pool();
        for (Series column : given(Series.Kind.AREA_LOAD, row)) {
            Objects.requireNonNull(areas.get(column.target())).settle(column, row, when);
            system.settledMw += column.at(row);
        }
        for (Pool area : areas.values()) {
            if (!area.settled) {
                system.baseMw += area.baseMw;
                system.buses += area.buses;
                system.settledMw += area.settledMw;
            }
        }
        given(Series.Kind.LOAD, row).forEach(column -> system.settle(column, row, when));
        if (study.request.demandMw() != null) {
            system.spread(study.request.demandMw(), "demandMw");
        }
        areas.replaceAll((name, area) -> area.settled ? area : system);
        return areas;
    }

    private List<Series> given(Series.Kind kind, int row) {
        return columns.stream()
                .filter(column -> column.kind() == kind && !Double.isNaN(column.at(row)))
                .toList();
    }
}

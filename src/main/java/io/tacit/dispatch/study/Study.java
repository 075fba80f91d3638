package io.tacit.dispatch.study;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.grid.Storage;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's inputs, with their names resolved. */
public final class Study {
    private static final DispatchRequest.Reserve SPINNING =
            new DispatchRequest.Reserve(0, Double.POSITIVE_INFINITY, DispatchRequest.Direction.UP, null);

    public final Grid grid;
    public final DispatchRequest request;
    public final Timeline timeline;
    public final Horizon horizon;

    /** The request's, and then the grid's own budgets. */
    public final List<DispatchRequest.EmissionCap> caps;

    /** The request's, and then the {@linkplain #isSpinning spinning} reserve if the profile has a column for it. */
    public final List<DispatchRequest.Reserve> reserves;

    public final Names buses;
    public final Names generators;
    public final Names stores;
    public final Names dcLines;
    public final Names branches;
    private final List<Series> series;
    private final @Nullable Series spinning;

    public Study(Grid grid, @Nullable Profile profile, DispatchRequest request) {
        this.grid = grid;
        this.request = request;
        series = profile == null ? List.of() : profile.series();
        timeline = new Timeline(profile, request);
        caps = Stream.concat(
                        request.emissionCaps().stream(),
                        grid.emissionBudgets().stream()
                                .map(budget ->
                                        DispatchRequest.EmissionCap.budget(budget.pollutant(), budget.tonnes(), null)))
                .toList();
        spinning = series(Series.Kind.RESERVE).stream().findFirst().orElse(null);
        reserves = Stream.concat(request.reserves().stream(), spinning == null ? Stream.empty() : Stream.of(SPINNING))
                .toList();
        horizon = new Horizon(grid, request, caps, timeline);
        buses = new Names("bus", grid.buses(), Bus::id, Bus::name);
        generators = new Names("generator", grid.generators(), Generator::id, Generator::name);
        stores = new Names("store", grid.storage(), Storage::id, Storage::name);
        dcLines = new Names("DC line", grid.dcLines(), DcLine::id, DcLine::name);
        branches = new Names("branch", grid.branches(), Branch::id, Branch::name);
    }

    public List<Series> series(Series.Kind... kinds) {
        List<Series.Kind> wanted = List.of(kinds);
        return series.stream().filter(column -> wanted.contains(column.kind())).toList();
    }

    /** The elements among which a column's target is looked up; null for a column of an area or the whole system. */
    @Nullable
    Names targetsOf(Series column) {
        return switch (column.kind()) {
            case LOAD, AREA_LOAD, RESERVE -> null;
            case BUS_LOAD -> buses;
            case AVAILABLE, MINIMUM, COST -> generators;
            case INFLOW, MIN_MWH -> stores;
            case ON ->
                Stream.of(generators, stores, dcLines)
                        .filter(names -> names.problem(column.target()).isEmpty())
                        .findFirst()
                        .orElse(generators);
        };
    }

    /** The profile's columns of one kind, by the element's position in the grid. */
    public Columns columns(Series.Kind kind, Names elements) {
        Map<Integer, Series> byElement = new HashMap<>();
        for (Series column : series(kind)) {
            if (elements.equals(targetsOf(column))
                    && elements.problem(column.target()).isEmpty()) {
                byElement.put(elements.of(column.target()), column);
            }
        }
        return new Columns(byElement, timeline);
    }

    public record Columns(Map<Integer, Series> byElement, Timeline timeline) {
        public boolean has(int element) {
            return !byElement.isEmpty() && byElement.containsKey(element);
        }

        /** {@code otherwise} stands for an empty cell, or no column. */
        public double at(int element, int interval, double otherwise) {
            Series column = byElement.isEmpty() ? null : byElement.get(element);
            double value = column == null ? Double.NaN : column.at(timeline.row(interval));
            return Double.isNaN(value) ? otherwise : value;
        }
    }

    /** The profile's reserve has no minutes of its own. With the output, it fits within the ramp and the start and stop limits. */
    public static boolean isSpinning(DispatchRequest.Reserve reserve) {
        return reserve.equals(SPINNING);
    }

    public boolean hasSpinningReserve() {
        return spinning != null;
    }

    /** 0 for an empty cell, or no column. */
    public double spinningMw(int interval) {
        double mw = spinning == null ? 0 : spinning.at(timeline.row(interval));
        return Double.isNaN(mw) ? 0 : mw;
    }

    public Bus busOf(Generator generator) {
        return grid.buses().get(buses.of(generator.bus()));
    }

    public boolean inService(String bus) {
        return grid.buses().get(buses.of(bus)).inService();
    }

    /** The generators that are in service, or that the profile may switch on. */
    BitSet usableGenerators() {
        Columns on = columns(Series.Kind.ON, generators);
        BitSet usable = new BitSet();
        for (int g = 0; g < grid.generators().size(); g++) {
            int position = g;
            Generator generator = grid.generators().get(g);
            boolean everOn = generator.inService()
                    || (on.has(g)
                            && IntStream.range(0, horizon.seen()).anyMatch(index -> on.at(position, index, 0) > 0));
            usable.set(g, everOn && inService(generator.bus()));
        }
        return usable;
    }

    public BitSet branchesOut(int index) {
        return out(index, DispatchRequest.Outage::branch, branches);
    }

    /** The elements of one kind that the request's outages take out of an interval. */
    public BitSet out(int index, Function<DispatchRequest.Outage, @Nullable String> element, Names names) {
        BitSet out = new BitSet();
        for (DispatchRequest.Outage outage : request.outages()) {
            String name = element.apply(outage);
            if (name != null && timeline.overlaps(index, outage)) {
                out.set(names.of(name));
            }
        }
        return out;
    }

    /** Screens the loss of the named branches, or of all when none is named. */
    public OutageScreen screen(Network network, List<String> contingencies) {
        IntStream outages = contingencies.isEmpty()
                ? IntStream.range(0, grid.branches().size())
                : contingencies.stream().mapToInt(branches::of);
        return new OutageScreen(grid, network, outages);
    }

    /** A null area is the whole system. What stands at no bus, −1, is in none. */
    public boolean covers(@Nullable String area, int bus) {
        return bus >= 0 && (area == null || area.equals(grid.buses().get(bus).area()));
    }

    /** Pollutants are matched whatever their case. */
    public static String pollutant(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}

package io.tacit.dispatch.study;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.powerflow.Network;
import io.tacit.powerflow.OutageScreen;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run's inputs, with their names resolved. */
public final class Study {
    public final Grid grid;
    public final DispatchRequest request;
    public final Timeline timeline;
    public final Names buses;
    public final Names generators;
    public final Names branches;

    private final List<Series> series;

    public Study(Grid grid, @Nullable Profile profile, DispatchRequest request) {
        this.grid = grid;
        this.request = request;
        series = profile == null ? List.of() : profile.series();
        timeline = new Timeline(profile, request);
        buses = new Names("bus", grid.buses(), Bus::id, Bus::name);
        generators = new Names("generator", grid.generators(), Generator::id, Generator::name);
        branches = new Names("branch", grid.branches(), Branch::id, Branch::name);
    }

    public List<Series> series(Series.Kind... kinds) {
        List<Series.Kind> wanted = List.of(kinds);
        return series.stream().filter(column -> wanted.contains(column.kind())).toList();
    }

    public Bus busOf(Generator generator) {
        return grid.buses().get(buses.of(generator.bus()));
    }

    /** The generators that are in service, or that the profile may switch on. */
    BitSet usableGenerators() {
        BitSet usable = new BitSet();
        for (Series column : series(Series.Kind.ON)) {
            boolean everOn = IntStream.range(0, timeline.count()).anyMatch(index -> column.at(timeline.row(index)) > 0);
            if (everOn && generators.problem(column.target()).isEmpty()) {
                usable.set(generators.of(column.target()));
            }
        }
        for (int g = 0; g < grid.generators().size(); g++) {
            Generator generator = grid.generators().get(g);
            usable.set(
                    g,
                    (usable.get(g) || generator.inService()) && busOf(generator).inService());
        }
        return usable;
    }

    public BitSet generatorsOut(int index) {
        return out(index, DispatchRequest.Outage::generator, generators);
    }

    public BitSet branchesOut(int index) {
        return out(index, DispatchRequest.Outage::branch, branches);
    }

    private BitSet out(int index, Function<DispatchRequest.Outage, @Nullable String> element, Names names) {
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

    public boolean covers(@Nullable String area, int bus) {
        return area == null || area.equals(grid.buses().get(bus).area());
    }

    /** Pollutants are matched whatever their case. */
    public static String pollutant(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}

package io.tacit.bench;

import io.tacit.dispatch.commitment.CommitmentProblem;
import io.tacit.dispatch.commitment.CommitmentProblem.Availability;
import io.tacit.dispatch.commitment.CommitmentProblem.Candidate;
import io.tacit.dispatch.commitment.CommitmentProblem.Forced;
import io.tacit.dispatch.commitment.CommitmentProblem.Period;
import io.tacit.dispatch.commitment.CommitmentProblem.Requirement;
import io.tacit.dispatch.commitment.RunningCost;
import io.tacit.formats.ImportOptions;
import io.tacit.formats.Imported;
import io.tacit.formats.Importer;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import io.tacit.powerflow.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A PGLib-UC file as one window: one bus, hourly periods and a spinning reserve. */
final class CommitmentCases {
    private CommitmentCases() {}

    static CommitmentProblem read(Path file) {
        Imported imported = Importer.readPaths(List.of(file), ImportOptions.DEFAULT);
        Grid grid = imported.grid();
        Profile profile = Objects.requireNonNull(imported.profile(), "the file has no profile");
        Map<String, Series> columns = profile.series().stream().collect(Collectors.toMap(Series::heading, all -> all));
        Network network = new Network(grid, new BitSet());
        List<Period> periods = IntStream.range(0, profile.size())
                .mapToObj(t -> new Period(60, network, new double[] {cell(columns, "load", t, 0)}, null, null))
                .toList();
        double[] reserve = IntStream.range(0, profile.size())
                .mapToDouble(t -> cell(columns, "reserve", t, 0))
                .toArray();
        return new CommitmentProblem(
                grid.branches(),
                periods,
                grid.generators().stream()
                        .map(unit -> candidate(unit, columns, profile.size()))
                        .toList(),
                List.of(),
                List.of(),
                List.of(new Requirement(reserve, true, Double.POSITIVE_INFINITY, true, null, null)),
                List.of(),
                List.of(),
                null,
                null);
    }

    private static Candidate candidate(Generator unit, Map<String, Series> columns, int periods) {
        RunningCost cost = RunningCost.of(Objects.requireNonNull(unit.cost()));
        List<Availability> limits = new ArrayList<>();
        for (int t = 0; t < periods; t++) {
            limits.add(new Availability(
                    cell(columns, "min:" + unit.id(), t, unit.minMw()),
                    cell(columns, "available:" + unit.id(), t, unit.maxMw()),
                    cost,
                    Forced.FREE));
        }
        double hours = Objects.requireNonNullElse(unit.commitment().initialHours(), Double.POSITIVE_INFINITY);
        return new Candidate(unit, 0, limits, hours, unit.initialMw());
    }

    private static double cell(Map<String, Series> columns, String heading, int t, double absent) {
        Series column = columns.get(heading);
        return column == null ? absent : column.at(t);
    }
}

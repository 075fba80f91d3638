package io.tacit.runs.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.Dispatched;
import io.tacit.grid.Bus;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.runs.IntervalSummary;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A finished interval. It is written once, and read a column at a time. */
@Entity
@Table(name = "run_interval")
@IdClass(IntervalEntity.Key.class)
public class IntervalEntity extends PanacheEntityBase {
    public record Key(UUID runId, int position) implements Serializable {}

    @Id
    UUID runId;

    @Id
    int position;

    String summary;
    double[] outputsMw;
    double[] prices;
    byte[] result;
    byte[] carryover;

    IntervalEntity() {}

    IntervalEntity(UUID run, Dispatched dispatched, IntervalSummary brief, Grid grid) {
        runId = run;
        position = brief.index();
        summary = Stored.text(brief);
        Map<String, Double> outputs = new HashMap<>();
        dispatched.result().generators().forEach(unit -> outputs.put(unit.id(), unit.mw()));
        outputsMw = inOrder(grid.generators().stream().map(Generator::id), outputs);
        Map<String, Double> busPrices = new HashMap<>();
        dispatched
                .result()
                .buses()
                .forEach(bus -> busPrices.put(bus.id(), Objects.requireNonNullElse(bus.price(), Double.NaN)));
        prices = inOrder(grid.buses().stream().map(Bus::id), busPrices);
        result = Stored.pack(dispatched.result());
        carryover = Stored.pack(dispatched.next());
    }

    public static Optional<byte[]> resultOf(UUID runId, int index) {
        return column("result", byte[].class, runId, index);
    }

    public static Optional<IntervalSummary> summaryOf(UUID runId, int index) {
        return column("summary", String.class, runId, index).map(text -> Stored.read(text, IntervalSummary.class));
    }

    public static Carryover carryoverOf(UUID runId, int index) {
        return Stored.unpack(column("carryover", byte[].class, runId, index).orElseThrow(), Carryover.class);
    }

    /** The given columns of up to {@code count} intervals, in order. */
    public static <T> List<T> columns(String names, Class<T> type, UUID runId, int from, int count) {
        return getEntityManager()
                .createQuery(
                        "select " + names
                                + " from IntervalEntity where runId = ?1 and position >= ?2 and position < ?3 order by position",
                        type)
                .setParameter(1, runId)
                .setParameter(2, from)
                .setParameter(3, (int) Math.min((long) from + count, Integer.MAX_VALUE))
                .getResultList();
    }

    private static <T> Optional<T> column(String name, Class<T> type, UUID runId, int index) {
        return columns(name, type, runId, index, 1).stream().findFirst();
    }

    private static double[] inOrder(Stream<String> ids, Map<String, Double> values) {
        return ids.mapToDouble(id -> values.getOrDefault(id, Double.NaN)).toArray();
    }
}

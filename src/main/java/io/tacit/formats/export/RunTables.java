package io.tacit.formats.export;

import io.tacit.agents.Broadcasts;
import io.tacit.dispatch.CommitmentResult;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.SecurityReport;
import io.tacit.formats.RunExport;
import io.tacit.formats.RunExport.Item;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns and rows of each exported table. */
public final class RunTables {
    public static final List<String> INTERVAL_HEADINGS = List.of("interval", "start_utc", "minutes");

    public record Layout(List<String> headings, Function<Item, Stream<List<@Nullable Object>>> rows) {
        Layout(String headings, Function<Item, Stream<List<@Nullable Object>>> rows) {
            this(List.of(headings.split(" ", -1)), rows);
        }
    }

    private final Function<String, Generator> generators;
    private final Function<String, Storage> stores;
    private final Function<String, DcLine> dcLines;
    private final Function<String, Bus> buses;
    private final Function<String, Branch> branches;

    public RunTables(Grid grid) {
        generators = byId(grid.generators(), Generator::id);
        stores = byId(grid.storage(), Storage::id);
        dcLines = byId(grid.dcLines(), DcLine::id);
        buses = byId(grid.buses(), Bus::id);
        branches = byId(grid.branches(), Branch::id);
    }

    private static <T> Function<String, T> byId(List<T> elements, Function<T, String> idOf) {
        Map<String, T> index = elements.stream().collect(Collectors.toMap(idOf, element -> element));
        return id -> Objects.requireNonNull(index.get(id), id);
    }

    public Layout layout(RunExport.Table table) {
        return switch (table) {
            case INTERVALS ->
                new Layout(
                        "status solved_by cost cost_per_h reserve_cost_per_h emission_cost_per_h demand_mw unserved_mw secure relative_gap rounds broadcasts coordination_messages held explanation start_cost commitment_gap curtailed_mw curtailed_mwh loss_mw imbalance_mw window_first certified_by price_set_by",
                        item -> Stream.of(item.result()).map(RunTables::summary));
            case SCHEDULE ->
                new Layout(
                        "generator name bus fuel mw reserve_up_mw reserve_down_mw curtailed_mw curtailed_mwh penalty_factor",
                        item -> item.result().generators().stream()
                                .map(unit -> output(unit, item.result().minutes() / 60)));
            case PRICES ->
                new Layout(
                        "bus name area price_per_mwh energy_price_per_mwh congestion_price_per_mwh demand_mw unserved_mw loss_price_per_mwh",
                        item -> item.result().buses().stream().map(this::price));
            case FLOWS ->
                new Layout("branch name from_bus to_bus flow_mw limit_mw shadow_price_per_mwh group", this::flows);
            case EMISSIONS ->
                new Layout("pollutant area tonnes t_per_h cap_t_per_h price_per_t budget_t", RunTables::emissions);
            case RESERVES ->
                new Layout("direction area within_minutes required_mw held_mw price_per_mwh", RunTables::reserves);
            case SECURITY ->
                new Layout("outage branch flow_mw limit_mw overload_mw shadow_price_per_mwh note", RunTables::pairs);
            case COMMUNICATION ->
                new Layout(
                        "agent neighbours broadcasts coordination_messages rounds_asleep",
                        item -> fromLog(item, RunTables::agents));
            case EPOCHS ->
                new Layout(
                        "first_round rounds threshold relative_gap balance_error_mw worst_overload_mw closing_steps broadcasts coordination_messages monitored asleep",
                        item -> fromLog(item, log -> log.epochs().stream().map(RunTables::epoch)));
            case BROADCASTS -> new Layout("agent round", item -> fromLog(item, RunTables::broadcasts));
            case STORAGE ->
                new Layout(
                        "storage name bus charge_mw discharge_mw spill_mw energy_mwh value_per_mwh reserve_up_mw reserve_down_mw",
                        item -> item.result().storage().stream().map(this::store));
            case DC_LINES ->
                new Layout(
                        "dc_line name from_bus to_bus flow_mw loss_mw shadow_price_per_mwh",
                        item -> item.result().dcLines().stream().map(this::dcLine));
            case BEST_EFFORT ->
                new Layout(
                        "kind id name mw energy_mwh imbalance_mw",
                        item -> Stream.ofNullable(item.result().bestEffort()).flatMap(this::bestEffort));
            case STARTS ->
                new Layout(
                        "generator name change cost",
                        item -> Stream.ofNullable(item.result().commitment()).flatMap(this::switching));
            case PAYMENTS ->
                new Layout(
                        "generator name revenue cost make_whole",
                        item -> Stream.ofNullable(item.result().commitment()).flatMap(this::payments));
            case SLEEP -> new Layout("agent first_round rounds", item -> fromLog(item, RunTables::sleep));
        };
    }

    private static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }

    private static List<@Nullable Object> summary(IntervalResult result) {
        return row(
                result.status(),
                result.solvedBy(),
                result.costPerHour() == null ? null : result.cost(),
                result.costPerHour(),
                result.reserveCostPerHour(),
                result.emissionCostPerHour(),
                result.demandMw(),
                result.unservedMw(),
                result.security() == null ? null : result.security().secure(),
                result.certificate() == null ? null : result.certificate().relativeGap(),
                result.communication().rounds(),
                result.communication().broadcasts(),
                result.communication().coordinationMessages(),
                result.heldGenerators().isEmpty() ? null : String.join("; ", result.heldGenerators()),
                result.explanation(),
                result.startCost(),
                result.commitment() == null ? null : result.commitment().relativeGap(),
                result.curtailedMw(),
                result.curtailedMw() * result.minutes() / 60,
                result.lossMw(),
                result.bestEffort() == null ? null : result.bestEffort().imbalanceMw(),
                result.window() == null ? null : result.window().first(),
                result.communication().certifiedBy(),
                result.priceSetBy().isEmpty()
                        ? null
                        : result.priceSetBy().stream()
                                .map(setter -> setter.id() + " (" + setter.cause() + ")")
                                .collect(Collectors.joining("; ")));
    }

    private List<@Nullable Object> output(IntervalResult.GeneratorResult result, double hours) {
        Generator unit = generators.apply(result.id());
        return row(
                unit.id(),
                unit.name(),
                unit.bus(),
                unit.fuel(),
                result.mw(),
                result.reserveUpMw(),
                result.reserveDownMw(),
                result.curtailedMw(),
                result.curtailedMw() * hours,
                result.penaltyFactor());
    }

    private List<@Nullable Object> store(IntervalResult.StorageResult result) {
        Storage store = stores.apply(result.id());
        return row(
                store.id(),
                store.name(),
                store.bus(),
                result.chargeMw(),
                result.dischargeMw(),
                result.spillMw(),
                result.energyMwh(),
                result.valuePerMwh(),
                result.reserveUpMw(),
                result.reserveDownMw());
    }

    private List<@Nullable Object> dcLine(IntervalResult.DcLineResult result) {
        DcLine line = dcLines.apply(result.id());
        return row(
                line.id(),
                line.name(),
                line.fromBus(),
                line.toBus(),
                result.flowMw(),
                result.lossMw(),
                result.shadowPrice());
    }

    /** A store's power is its discharge less its charge. */
    private Stream<List<@Nullable Object>> bestEffort(IntervalResult.BestEffort effort) {
        double imbalanceMw = effort.imbalanceMw();
        return Stream.of(
                        effort.generators().stream()
                                .map(unit -> row(
                                        "generator",
                                        unit.id(),
                                        generators.apply(unit.id()).name(),
                                        unit.mw(),
                                        null,
                                        imbalanceMw)),
                        effort.storage().stream()
                                .map(store -> row(
                                        "storage",
                                        store.id(),
                                        stores.apply(store.id()).name(),
                                        store.dischargeMw() - store.chargeMw(),
                                        store.energyMwh(),
                                        imbalanceMw)),
                        effort.dcLines().stream()
                                .map(line -> row(
                                        "dc-line",
                                        line.id(),
                                        dcLines.apply(line.id()).name(),
                                        line.flowMw(),
                                        null,
                                        imbalanceMw)))
                .flatMap(Function.identity());
    }

    private Stream<List<@Nullable Object>> switching(CommitmentResult commitment) {
        return Stream.concat(
                commitment.starts().stream()
                        .map(unit -> row(unit.id(), generators.apply(unit.id()).name(), "start", unit.cost())),
                commitment.stops().stream()
                        .map(unit -> row(unit.id(), generators.apply(unit.id()).name(), "stop", unit.cost())));
    }

    private Stream<List<@Nullable Object>> payments(CommitmentResult commitment) {
        return commitment.settlements().stream()
                .map(unit -> row(
                        unit.id(), generators.apply(unit.id()).name(), unit.revenue(), unit.cost(), unit.makeWhole()));
    }

    private List<@Nullable Object> price(IntervalResult.BusResult result) {
        Bus bus = buses.apply(result.id());
        return row(
                bus.id(),
                bus.name(),
                bus.area(),
                result.price(),
                result.energyPrice(),
                result.congestionPrice(),
                result.demandMw(),
                result.unservedMw(),
                result.lossPrice());
    }

    private Stream<List<@Nullable Object>> flows(Item item) {
        return Stream.concat(
                item.result().branches().stream().map(this::flow),
                item.result().branchGroups().stream().map(RunTables::groupFlow));
    }

    private List<@Nullable Object> flow(IntervalResult.BranchResult result) {
        Branch branch = branches.apply(result.id());
        return row(
                branch.id(),
                branch.name(),
                branch.fromBus(),
                branch.toBus(),
                result.flowMw(),
                result.limitMw(),
                result.shadowPrice(),
                null);
    }

    /** A group's limit is the bound nearer to its flow. */
    private static List<@Nullable Object> groupFlow(IntervalResult.BranchGroupResult group) {
        Double limit = Stream.of(group.minMw(), group.maxMw())
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(bound -> Math.abs(bound - group.flowMw())))
                .orElse(null);
        return row(null, null, null, null, group.flowMw(), limit, group.shadowPrice(), group.id());
    }

    private static Stream<List<@Nullable Object>> emissions(Item item) {
        double hours = item.result().minutes() / 60;
        return item.result().emissions().stream()
                .map(total -> row(
                        total.pollutant(),
                        total.area(),
                        total.tonnesPerHour() * hours,
                        total.tonnesPerHour(),
                        total.capTonnesPerHour(),
                        total.pricePerTonne(),
                        total.budgetTonnes()));
    }

    private static Stream<List<@Nullable Object>> reserves(Item item) {
        return item.result().reserves().stream()
                .map(reserve -> row(
                        reserve.direction(),
                        reserve.area(),
                        reserve.minutes(),
                        reserve.requiredMw(),
                        reserve.heldMw(),
                        reserve.pricePerMwh()));
    }

    private static Stream<List<@Nullable Object>> pairs(Item item) {
        SecurityReport report = item.result().security();
        if (report == null) {
            return Stream.empty();
        }
        return Stream.concat(
                report.pairs().stream()
                        .map(pair -> row(
                                pair.outage(),
                                pair.branch(),
                                pair.flowMw(),
                                pair.limitMw(),
                                pair.overloadMw(),
                                pair.shadowPrice(),
                                null)),
                report.skippedOutages().stream()
                        .map(outage -> row(outage, null, null, null, null, null, "skipped: it would split an island")));
    }

    private static Stream<List<@Nullable Object>> fromLog(
            Item item, Function<CommunicationLog, Stream<List<@Nullable Object>>> rows) {
        return item.log() == null ? Stream.empty() : rows.apply(item.log());
    }

    private static Stream<List<@Nullable Object>> agents(CommunicationLog log) {
        List<List<String>> neighbours = Stream.<List<String>>generate(ArrayList::new)
                .limit(log.agents().size())
                .toList();
        for (CommunicationLog.Link link : log.links()) {
            neighbours.get(link.from()).add(log.agents().get(link.to()).id());
            neighbours.get(link.to()).add(log.agents().get(link.from()).id());
        }
        return IntStream.range(0, log.agents().size()).mapToObj(index -> {
            CommunicationLog.AgentLog agent = log.agents().get(index);
            return row(
                    agent.id(),
                    String.join("; ", neighbours.get(index)),
                    agent.broadcasts(),
                    agent.coordinationMessages(),
                    agent.asleep().stream()
                            .mapToInt(CommunicationLog.Stretch::rounds)
                            .sum());
        });
    }

    private static List<@Nullable Object> epoch(CommunicationLog.Epoch epoch) {
        return row(
                epoch.firstRound(),
                epoch.rounds(),
                epoch.threshold(),
                epoch.relativeGap(),
                epoch.balanceErrorMw(),
                epoch.worstOverloadMw(),
                epoch.closingSteps(),
                epoch.broadcasts(),
                epoch.coordinationMessages(),
                String.join("; ", epoch.monitored()),
                epoch.asleep());
    }

    private static Stream<List<@Nullable Object>> broadcasts(CommunicationLog log) {
        Broadcasts spoken = log.broadcasts();
        return IntStream.range(0, spoken.agents())
                .boxed()
                .flatMap(agent -> spoken.roundsOf(agent, 0, spoken.rounds())
                        .mapToObj(round -> row(log.agents().get(agent).id(), round)));
    }

    private static Stream<List<@Nullable Object>> sleep(CommunicationLog log) {
        return log.agents().stream()
                .flatMap(agent -> agent.asleep().stream()
                        .map(stretch -> row(agent.id(), stretch.firstRound(), stretch.rounds())));
    }
}

package io.tacit.harness;

import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import io.tacit.grid.Storage;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A grid whose generators, and then its stores, are dealt out in turn among some owners.
 *
 * @param owners an empty name keeps the unit with the operator
 */
public record Ownership(Grid whole, List<String> owners) {
    /** What the operator knows. */
    public Grid operatorsGrid() {
        List<Generator> generators = IntStream.range(0, whole.generators().size())
                .mapToObj(g -> ownerOf(g).isEmpty()
                        ? whole.generators().get(g)
                        : whole.generators().get(g).toBuilder()
                                .owner(ownerOf(g))
                                .cost(null)
                                .reservePricePerMwh(0)
                                .build())
                .toList();
        List<Storage> stores = whole.storage().stream()
                .map(store -> ownerOf(store).isEmpty()
                        ? store
                        : store.toBuilder().owner(ownerOf(store)).costPerMwh(0).build())
                .toList();
        return whole.withGenerators(generators).withStorage(stores);
    }

    public List<String> remoteOwners() {
        return owners.stream().filter(owner -> !owner.isEmpty()).distinct().toList();
    }

    public List<Generator> unitsOf(String owner) {
        return IntStream.range(0, whole.generators().size())
                .filter(g -> ownerOf(g).equals(owner))
                .mapToObj(whole.generators()::get)
                .toList();
    }

    public List<Storage> storesOf(String owner) {
        return whole.storage().stream()
                .filter(store -> ownerOf(store).equals(owner))
                .toList();
    }

    public List<String> idsOf(String owner) {
        return unitsOf(owner).stream().map(Generator::id).toList();
    }

    /** The owner's generator table, for costs that are quadratic. */
    public String tableOf(String owner) {
        StringBuilder table =
                new StringBuilder("generator,cost_per_h,cost_per_mwh,cost_per_mw2h,reserve_price_per_mwh\n");
        for (Generator unit : unitsOf(owner)) {
            Curve.Quadratic cost = (Curve.Quadratic) unit.cost();
            table.append("%s,%s,%s,%s,%s\n"
                    .formatted(unit.id(), cost.perHour(), cost.perMwh(), cost.perMw2h(), unit.reservePricePerMwh()));
        }
        return table.toString();
    }

    public static Grid withGenerators(Grid grid, List<Generator> generators) {
        return grid.withGenerators(generators);
    }

    private String ownerOf(Storage store) {
        return ownerOf(whole.generators().size() + whole.storage().indexOf(store));
    }

    private String ownerOf(int generator) {
        return owners.get(generator % owners.size());
    }
}

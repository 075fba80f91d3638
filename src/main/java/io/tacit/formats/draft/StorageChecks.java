package io.tacit.formats.draft;

import io.tacit.formats.input.Texts;
import io.tacit.grid.Storage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a store's figures cannot mean. */
final class StorageChecks {
    private StorageChecks() {}

    static List<String> problems(Storage store) {
        ElementFaults problems = new ElementFaults();
        problems.requireAmount(store.chargeMw(), "the charge limit");
        problems.requireAmount(store.dischargeMw(), "the discharge limit");
        problems.requireAmount(store.capacityMwh(), "the capacity");
        problems.requireAmount(store.minMwh(), "the minimum energy");
        if (problems.isEmpty()) {
            requireLevels(store, problems);
        }
        requireEfficiency(store.chargeEfficiency(), "the charge efficiency", problems);
        requireEfficiency(store.dischargeEfficiency(), "the discharge efficiency", problems);
        problems.require(
                store.lossPerHour() >= 0 && store.lossPerHour() < 1,
                "the loss per hour",
                "a share from 0 to below 1",
                store.lossPerHour());
        problems.requireFinite(store.costPerMwh(), "the cost");
        problems.require(
                !store.cyclic() || (store.initialMwh() == null && store.finalMwh() == null),
                "a cyclic store starts at any level and ends at the same, so it takes no initial or final energy");
        return problems.list();
    }

    /** A start below the minimum is sound, since the minimum holds from the end of the first interval. */
    private static void requireLevels(Storage store, ElementFaults problems) {
        requireWithinCapacity(store.minMwh(), "the minimum energy", store, problems);
        requireWithinCapacity(store.initialMwh(), "the initial energy", store, problems);
        requireWithinCapacity(store.finalMwh(), "the final energy", store, problems);
    }

    private static void requireWithinCapacity(
            @Nullable Double mwh, String what, Storage store, ElementFaults problems) {
        if (mwh != null) {
            problems.require(mwh >= 0, what, "0 or more", mwh);
            problems.require(
                    !(mwh > store.capacityMwh()),
                    what + " of " + Texts.number(mwh) + " MWh is above the capacity of "
                            + Texts.number(store.capacityMwh()) + " MWh");
        }
    }

    private static void requireEfficiency(double share, String what, ElementFaults problems) {
        problems.require(share > 0 && share <= 1, what, "above 0 and at most 1, as in 0.92", share);
    }
}

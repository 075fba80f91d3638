package io.tacit.cli;

import static io.tacit.cli.TextTable.figure;

import io.tacit.dispatch.CommitmentResult;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What is worth saying of an interval that gets one line. */
final class IntervalNotes {
    private static final int MOST_NAMED = 3;

    private IntervalNotes() {}

    static List<String> of(IntervalResult interval) {
        List<String> notes = new ArrayList<>();
        if (interval.explanation() != null) {
            notes.add(interval.explanation());
        }
        if (interval.bestEffort() != null) {
            notes.add("best effort " + imbalance(interval.bestEffort()));
        }
        if (interval.security() != null && !interval.security().secure()) {
            notes.add("NOT SECURE");
        }
        if (!interval.heldGenerators().isEmpty()) {
            notes.add(interval.heldGenerators().size() + " held, cost incomplete");
        }
        addIfAny(notes, interval.unservedMw(), " MW unserved");
        if (!interval.storage().isEmpty()) {
            notes.add(storage(interval.storage()));
        }
        addIfAny(notes, interval.curtailedMw(), " MW curtailed");
        addIfAny(notes, interval.lossMw(), " MW lost");
        CommitmentResult commitment = interval.commitment();
        if (commitment != null) {
            notes.add(interval.generators().size() + " on");
            addSwitching(notes, "start ", commitment.starts());
            addSwitching(notes, "stop ", commitment.stops());
        }
        addIfAny(notes, interval.startCost(), " for starts and stops");
        interval.emissions().stream()
                .filter(emission -> emission.pricePerTonne() >= TextTable.LEAST_SHOWN)
                .forEach(emission ->
                        notes.add(emission.pollutant() + " at " + figure(emission.pricePerTonne()) + " per t"));
        notes.addAll(priceSetters(interval));
        if (interval.solvedBy() == Solver.CENTRAL) {
            notes.add("central solver");
        }
        return notes;
    }

    static String imbalance(IntervalResult.BestEffort effort) {
        double mw = effort.imbalanceMw();
        return Math.abs(mw) < TextTable.LEAST_SHOWN
                ? "in balance"
                : figure(Math.abs(mw)) + (mw > 0 ? " MW short" : " MW over");
    }

    static List<String> priceSetters(IntervalResult interval) {
        List<String> notes = new ArrayList<>();
        for (IntervalResult.PriceSetter.Cause cause : IntervalResult.PriceSetter.Cause.values()) {
            List<String> ids = interval.priceSetBy().stream()
                    .filter(setter -> setter.cause() == cause)
                    .map(IntervalResult.PriceSetter::id)
                    .toList();
            if (!ids.isEmpty()) {
                notes.add((cause == IntervalResult.PriceSetter.Cause.RAMP ? "ramp" : "store") + " sets a price ("
                        + some(ids) + ")");
            }
        }
        return notes;
    }

    /** All stores together, and the value of a lone one's energy. */
    private static String storage(List<IntervalResult.StorageResult> stores) {
        double netMw = stores.stream()
                .mapToDouble(store -> store.dischargeMw() - store.chargeMw())
                .sum();
        double mwh = stores.stream()
                .mapToDouble(IntervalResult.StorageResult::energyMwh)
                .sum();
        Double value = stores.size() == 1 ? stores.get(0).valuePerMwh() : null;
        String flow = Math.abs(netMw) < TextTable.LEAST_SHOWN
                ? ""
                : (netMw > 0 ? "discharging " : "charging ") + figure(Math.abs(netMw)) + " MW, ";
        return flow + figure(mwh) + " MWh stored" + (value == null ? "" : " at " + figure(value));
    }

    private static void addIfAny(List<String> notes, double amount, String what) {
        if (amount >= TextTable.LEAST_SHOWN) {
            notes.add(figure(amount) + what);
        }
    }

    private static void addSwitching(List<String> notes, String verb, List<CommitmentResult.Switching> units) {
        if (!units.isEmpty()) {
            notes.add(verb
                    + some(units.stream().map(CommitmentResult.Switching::id).toList()));
        }
    }

    private static String some(List<String> ids) {
        return ids.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (ids.size() > MOST_NAMED ? " and " + (ids.size() - MOST_NAMED) + " more" : "");
    }
}

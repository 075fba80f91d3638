package io.tacit.dispatch.audit;

import io.tacit.dispatch.Owners;
import java.util.List;
import java.util.Map;

/** What the audit must ask of the owners of remote units, since it takes their costs. Units are named by id. */
public interface RemoteAccounts {
    /** For a window whose costs are all known here. */
    RemoteAccounts NONE = new RemoteAccounts() {
        @Override
        public double leastMargin(int stage, Map<String, Owners.Position> positions, double known) {
            return known;
        }

        @Override
        public List<Owners.Account> accounts(Map<String, Owners.Position> positions) {
            return List.of();
        }
    };

    /** For owners that cannot be asked. Any of their units may be marginal, so the solver's price stands. */
    RemoteAccounts UNASKED = new RemoteAccounts() {
        @Override
        public double leastMargin(int stage, Map<String, Owners.Position> positions, double known) {
            return positions.isEmpty() ? known : 0;
        }

        @Override
        public List<Owners.Account> accounts(Map<String, Owners.Position> positions) {
            return List.of();
        }
    };

    /** The least of {@code known} and what the units would lose on their next MW in a stage. */
    double leastMargin(int stage, Map<String, Owners.Position> positions, double known);

    /** By stage; empty for no units. */
    List<Owners.Account> accounts(Map<String, Owners.Position> positions);
}

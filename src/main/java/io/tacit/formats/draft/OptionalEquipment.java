package io.tacit.formats.draft;

import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Place;
import io.tacit.grid.DcLine;
import io.tacit.grid.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Adds the stores and DC lines of a file whose own tool leaves them out by default. They are in service only on
 * request, and one that is not in service is never a reason to refuse the file.
 */
public final class OptionalEquipment {
    private final GridDraft draft;
    private final boolean wanted;
    private final Set<String> buses;
    private final List<String> idleStores = new ArrayList<>();
    private final List<String> idleLines = new ArrayList<>();

    /** The draft holds its buses by now. */
    public OptionalEquipment(GridDraft draft, boolean wanted) {
        this.draft = draft;
        this.wanted = wanted;
        buses = draft.buses.stream().map(entry -> entry.value().id()).collect(Collectors.toSet());
    }

    /** Whether equipment with this status in its file comes into service. */
    public boolean runs(boolean inService) {
        return wanted && inService;
    }

    public void add(Storage store, Place place) {
        if (isSound(StorageChecks.problems(store), List.of(store.bus()), store.inService(), place.about(store.id()))) {
            draft.add(store.toBuilder().inService(runs(store.inService())).build(), place);
            if (store.inService() && !wanted) {
                idleStores.add(store.id());
            }
        }
    }

    public void add(DcLine line, Place place) {
        if (isSound(
                DcLineChecks.problems(line),
                List.of(line.fromBus(), line.toBus()),
                line.inService(),
                place.about(line.id()))) {
            draft.add(line.toBuilder().inService(runs(line.inService())).build(), place);
            if (line.inService() && !wanted) {
                idleLines.add(line.id());
            }
        }
    }

    private boolean isSound(List<String> problems, List<String> ends, boolean inService, Place place) {
        List<String> all = new ArrayList<>(problems);
        ends.stream().filter(bus -> !buses.contains(bus)).forEach(bus -> all.add("there is no bus " + bus));
        all.forEach(problem -> reject(problem, inService, place));
        return all.isEmpty();
    }

    /** Reports equipment that cannot be added: as an error if it would run, and otherwise as left out. */
    public void reject(String problem, boolean inService, Place place) {
        if (runs(inService)) {
            place.error(problem);
        } else {
            place.warn(problem + "; it is not in service, and was left out");
        }
    }

    /** Says what stayed out of service, and how to bring it in. */
    public void warnOfIdle() {
        warnOfIdle("storage is", idleStores);
        warnOfIdle("DC lines are", idleLines);
    }

    private void warnOfIdle(String subject, List<String> ids) {
        if (!ids.isEmpty()) {
            draft.source.warn(subject + " out of service unless --all-equipment (allEquipment over HTTP) is given: "
                    + Diagnostics.some(ids));
        }
    }
}

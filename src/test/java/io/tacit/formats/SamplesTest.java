package io.tacit.formats;

import static io.tacit.formats.Fixtures.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.Carryover;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import io.tacit.grid.Grid;
import io.tacit.grid.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Each sample dispatches as its note says. */
class SamplesTest {
    static List<RunExport.Item> run(Grid grid, Profile profile, DispatchRequest request) {
        Dispatcher dispatcher =
                Dispatcher.of(grid, profile, request.toBuilder().fallback(false).build());
        List<RunExport.Item> items = new ArrayList<>();
        Carryover carried = dispatcher.start();
        for (int index = 0; index < dispatcher.intervalCount(); index++) {
            Dispatched done = dispatcher.dispatch(index, carried, () -> false);
            assertThat(done.result().status()).isEqualTo(IntervalResult.Status.OPTIMAL);
            items.add(new RunExport.Item(done.result(), done.log()));
            carried = done.next();
        }
        return items;
    }

    private static List<IntervalResult> run(String name) {
        Samples.Sample sample = sample(name);
        Imported imported = Importer.read(sample.files(), ImportOptions.DEFAULT);
        assertThat(imported.warnings()).isEmpty();
        assertThat(imported.grid().buses()).allMatch(bus -> bus.location() != null || name.equals("textbook"));
        return run(imported.grid(), imported.profile(), sample.request()).stream()
                .map(RunExport.Item::result)
                .toList();
    }

    @Test
    void textbook() {
        IntervalResult result = run("textbook").get(0);
        assertThat(result.generators())
                .extracting(unit -> Math.round(unit.mw()))
                .containsExactly(425L, 275L, 150L, 0L);
        assertThat(result.buses().get(0).price()).isCloseTo(24.5, within(1e-3));
    }

    @Test
    void riverValley() {
        IntervalResult result = run("river-valley").get(0);
        assertThat(result.branches())
                .filteredOn(branch -> branch.shadowPrice() > 0.01)
                .extracting(branch -> branch.id())
                .containsExactly("L4");
        assertThat(result.buses()).extracting(bus -> Math.round(bus.price())).doesNotHaveDuplicates();
        assertThat(Collections.max(result.buses(), Comparator.comparing(bus -> bus.price()))
                        .id())
                .isEqualTo("4");
    }

    @Test
    void islandDay() {
        List<IntervalResult> day = run("island-day");
        assertThat(day).hasSize(96);
        assertThat(day.subList(0, 24))
                .allMatch(night -> night.emissions().get(0).pricePerTonne() < 0.01);
        assertThat(day.subList(70, 84)).allSatisfy(evening -> {
            assertThat(evening.emissions().get(0).tonnesPerHour()).isCloseTo(290, within(0.01));
            assertThat(evening.emissions().get(0).pricePerTonne()).isGreaterThan(10);
        });
    }

    @Test
    void secureRing() {
        IntervalResult result = run("secure-ring").get(0);
        assertThat(result.security().secure()).isTrue();
        assertThat(result.security().skippedOutages()).containsExactly("L11");
        assertThat(result.security().pairs()).anyMatch(pair -> pair.shadowPrice() > 1);
        assertThat(result.reserves().get(0).pricePerMwh()).isCloseTo(11, within(0.01));
    }

    @Test
    void windyCoast() {
        List<IntervalResult> day = run("windy-coast");
        assertThat(day)
                .extracting(result -> Math.round(result.buses().get(0).price()))
                .containsExactly(65L, 65L, 65L, 65L, 2L, 2L);
        assertThat(day.get(4).branches())
                .filteredOn(branch -> branch.shadowPrice() > 0.01)
                .extracting(branch -> branch.id())
                .containsExactly("Coast-Junction", "Coast-City");
        assertThat(day.get(4).generators().get(0).mw()).isCloseTo(2 * 0.7 * 490, within(0.02));
    }

    @Test
    void threeRegions() {
        IntervalResult result = run("three-regions").get(0);
        assertThat(result.buses()).hasSize(300);
        assertThat(result.branches())
                .filteredOn(branch -> branch.shadowPrice() > 0.01)
                .hasSizeGreaterThan(2);
        Map<Character, Double> byRegion = result.buses().stream()
                .collect(Collectors.groupingBy(
                        bus -> bus.id().charAt(0), Collectors.averagingDouble(bus -> bus.price())));
        assertThat(byRegion.get('3')).isGreaterThan(byRegion.get('1') + 5);
    }
}

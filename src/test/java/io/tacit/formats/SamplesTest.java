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
        assertThat(imported.grid().buses())
                .allMatch(bus ->
                        bus.location() != null || imported.grid().branches().isEmpty());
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
    void textbookLosses() {
        IntervalResult result = run("textbook-losses").get(0);
        IntervalResult.GeneratorResult coal = result.generators().get(0);
        IntervalResult.GeneratorResult gas = result.generators().get(1);
        assertThat(coal.mw()).isLessThan(425);
        assertThat(coal.penaltyFactor()).isGreaterThan(gas.penaltyFactor());
        assertThat((16 + 0.02 * coal.mw()) * coal.penaltyFactor())
                .isCloseTo((19 + 0.02 * gas.mw()) * gas.penaltyFactor(), within(1e-3))
                .isCloseTo(result.buses().get(0).price(), within(1e-3));
    }

    @Test
    void seaLink() {
        IntervalResult result = run("sea-link").get(0);
        assertThat(result.dcLines().get(0).flowMw()).isCloseTo(300, within(0.01));
        assertThat(result.dcLines().get(0).shadowPrice()).isGreaterThan(10);
        assertThat(result.branches())
                .filteredOn(branch -> branch.shadowPrice() > 0.01)
                .extracting(branch -> branch.id())
                .containsExactly("L2");
        IntervalResult.BusResult capital = result.buses().get(3);
        assertThat(capital.lossPrice()).isGreaterThan(1);
        assertThat(capital.congestionPrice()).isGreaterThan(1);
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
    void twoPeaks() {
        List<IntervalResult> day = run("two-peaks");
        assertThat(day)
                .filteredOn(hour -> hour.commitment().starts().stream()
                        .anyMatch(start -> start.id().equals("CCGT")))
                .extracting(IntervalResult::index)
                .containsExactly(6, 16);
        assertThat(day.get(0).commitment().settlements())
                .filteredOn(unit -> unit.makeWhole() > 0)
                .singleElement()
                .satisfies(unit -> {
                    assertThat(unit.id()).isEqualTo("GT2");
                    assertThat(unit.makeWhole()).isCloseTo(2 * 500 + 350, within(0.05));
                });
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

    /** The figures of this sample and the next are those of the same linear program in SciPy. */
    @Test
    void microgrid() {
        List<IntervalResult> day = run("microgrid");
        assertThat(day.stream().mapToDouble(IntervalResult::cost).sum()).isCloseTo(1947.734, within(0.01));
        assertThat(day.stream().mapToDouble(IntervalResult::curtailedMw).sum()).isCloseTo(6.184, within(0.01));
        assertThat(day.get(16).storage().get(0).energyMwh()).isCloseTo(6, within(0.01));
        assertThat(day.get(20).storage().get(0).energyMwh()).isCloseTo(0, within(0.01));
        // At 09:00 the next MW comes from the battery, which bought it at the night's 60.
        assertThat(day.get(9).buses().get(0).price()).isCloseTo(60 / 0.95 / 0.95, within(0.01));
        assertThat(day.get(9).priceSetBy())
                .containsExactly(new IntervalResult.PriceSetter("BATTERY", IntervalResult.PriceSetter.Cause.STORAGE));
        assertThat(costWithoutStorage("microgrid")).isCloseTo(3431, within(0.01));
    }

    @Test
    void batteryDay() {
        List<IntervalResult> day = run("battery-day");
        assertThat(day.stream().mapToDouble(IntervalResult::cost).sum()).isCloseTo(221_968.53, within(0.25));
        // In the last hour it costs the same to store the spare wind as to curtail it.
        assertThat(day.stream()
                        .limit(23)
                        .mapToDouble(IntervalResult::curtailedMw)
                        .sum())
                .isCloseTo(562.37, within(0.1));
        assertThat(day.get(3).buses())
                .extracting(bus -> Math.round(bus.price()))
                .containsExactly(0L, 50L, 50L, 50L);
        assertThat(day.get(18).buses())
                .extracting(bus -> Math.round(bus.price()))
                .containsExactly(95L, 95L, 50L, 140L);
        assertThat(day.get(15).storage())
                .extracting(store -> Math.round(store.energyMwh()))
                .containsExactly(240L, 80L);
        assertThat(costWithoutStorage("battery-day")).isCloseTo(249_450, within(0.25));
    }

    private static double costWithoutStorage(String name) {
        Imported imported = Importer.read(sample(name).files(), ImportOptions.DEFAULT);
        return run(imported.grid().withStorage(List.of()), imported.profile(), DispatchRequest.DEFAULT).stream()
                .mapToDouble(item -> item.result().cost())
                .sum();
    }
}

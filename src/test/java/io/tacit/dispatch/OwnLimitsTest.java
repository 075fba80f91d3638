package io.tacit.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.tacit.dispatch.distributed.UnitProblem;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.units.Generation;
import io.tacit.grid.Curve;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OwnLimitsTest {
    /** A point of a convex set is the projection of y when no other point of it makes an acute angle with y there. */
    @Test
    void theProjectionIsExact() {
        Random random = new Random(11);
        for (int trial = 0; trial < 2000; trial++) {
            Terms.Room up = new Terms.Room(
                    List.of(random.nextDouble(30), random.nextDouble(30)), 100 + random.nextInt(2) * 10.0);
            Terms.Room down = new Terms.Room(List.of(random.nextDouble(60)), 20 - random.nextInt(2) * 10.0);
            Curve kinked = new Curve.Piecewise(
                    List.of(new Curve.Point(20, 0), new Curve.Point(50, 30), new Curve.Point(100, 130)));
            UnitProblem set = new UnitProblem(
                    Generation.programOf(new Terms(20, 100, 20, true, List.of(), List.of(), up, down)),
                    new Offer(List.of(kinked), 0));
            double[] given = random.doubles(5, -40, 90).toArray();
            double[] nearest = given.clone();
            set.project(nearest);

            assertThat(20 + nearest[0] + nearest[1] + nearest[2] + nearest[3]).isLessThanOrEqualTo(up.endMw() + 1e-9);
            assertThat(20 + nearest[0] + nearest[1] - nearest[4]).isGreaterThanOrEqualTo(down.endMw() - 1e-9);
            for (int sample = 0; sample < 20; sample++) {
                double[] other = random.doubles(5, -40, 90).toArray();
                set.project(other);
                assertThat(IntStream.range(0, 5)
                                .mapToDouble(v -> (given[v] - nearest[v]) * (other[v] - nearest[v]))
                                .sum())
                        .isLessThan(1e-7);
            }
        }
    }

    @Test
    void aUnitsRoundAllocatesNothing() {
        Terms.Room room = new Terms.Room(List.of(40.0), 100);
        UnitProblem unit = new UnitProblem(
                Generation.programOf(new Terms(
                        0,
                        100,
                        0,
                        true,
                        List.of(new Curve.Quadratic(1, 1, 0.1)),
                        List.of(),
                        room,
                        new Terms.Room(List.of(40.0), 0))),
                Offer.linear(10));
        double[] x = new double[3];
        double[] into = new double[4];
        double[] prices = {-20, 1, -2, -3};
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 100_000; round++) {
            Arrays.fill(x, round % 120);
            unit.project(x);
            unit.gradient(x, prices, into);
            unit.quantities(x, into);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    }
}

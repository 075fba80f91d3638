package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.RemoteUnits;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.study.Study;
import io.tacit.powerflow.Network;
import java.util.BitSet;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The certificate must fail for each way in which a solver could be wrong. */
class AuditTest {
    private static Certificate certify(double cheapMw, double dearMw, double energyPrice, double shadowPrice) {
        Study study = new Study(triangle(80), null, DispatchRequest.DEFAULT);
        Interval interval =
                new Interval(study, 0, new Network(study.grid, new BitSet()), new double[] {0, 0, 150}, Map.of());
        Solution solution = new Solution(
                new double[][] {{cheapMw, dearMw}},
                Map.of(new Limit.Balance(0), -energyPrice, new Limit.OnBranch(1, 1, 80), shadowPrice));
        return new Audit(interval, solution, new RemoteUnits(interval)).certificate;
    }

    @Test
    void theOptimumHolds() {
        assertThat(certify(90, 60, 10, 60).holds()).isTrue();
    }

    @Test
    void aDearerScheduleShowsItsExtraCostAsTheGap() {
        assertThat(certify(80, 70, 10, 60).relativeGap()).isCloseTo(200.0 / 2900, within(1e-9));
    }

    @Test
    void wrongPricesFail() {
        assertThat(certify(90, 60, 10.01, 60).holds()).isFalse();
        assertThat(certify(90, 60, 10, 59.9).holds()).isFalse();
        assertThat(certify(90, 60, 10, -1).holds()).isFalse();
    }

    @Test
    void anOverloadAndAnImbalanceAreMeasured() {
        assertThat(certify(150, 0, 10, 0).worstOverloadMw()).isCloseTo(20, within(1e-9));
        assertThat(certify(150, 0, 10, 0).holds()).isFalse();
        assertThat(certify(89, 60, 10, 60).balanceErrorMw()).isCloseTo(1, within(1e-9));
    }
}

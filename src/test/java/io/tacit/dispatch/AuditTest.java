package io.tacit.dispatch;

import static io.tacit.dispatch.Grids.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacit.dispatch.audit.Audit;
import io.tacit.dispatch.audit.RemoteAccounts;
import io.tacit.dispatch.model.Solution;
import io.tacit.dispatch.model.limits.Balance;
import io.tacit.dispatch.model.limits.BranchLimit;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The certificate must fail for each way in which a solver could be wrong. */
class AuditTest {
    private static Certificate certify(double cheapMw, double dearMw, double energyPrice, double shadowPrice) {
        Solution solution = new Solution(
                new double[][] {{cheapMw}, {dearMw}},
                new double[2][0],
                Map.of(new Balance(0, 0), -energyPrice, new BranchLimit(0, 1, 1, 80), shadowPrice));
        return new Audit(Grids.window(triangle(80), null, DispatchRequest.DEFAULT), solution, RemoteAccounts.NONE)
                .certificate(0);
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

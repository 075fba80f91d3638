package io.tacit.remote;

import static io.tacit.remote.Cases.TWO_OWNERS;
import static io.tacit.remote.Cases.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.dispatch.CommitmentResult;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.IntervalResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class RemoteCommitmentTest {
    @Test
    void remoteUnitsStayOnAndAreNotSettled() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            Dispatcher dispatcher = board.dispatcher(request("'commitment': true"));
            IntervalResult result =
                    dispatcher.dispatch(0, dispatcher.start(), () -> false).result();

            assertThat(dispatcher.warnings()).anyMatch(warning -> warning.contains("does not switch B and C"));
            assertThat(result.generators())
                    .extracting(IntervalResult.GeneratorResult::id)
                    .contains("B", "C");
            assertThat(result.commitment().settlements())
                    .extracting(CommitmentResult.Settlement::id)
                    .containsExactly("A", "D");
        }
    }

    @Test
    void ownersHearTheBestEffortOfAWindowWithNoCommitment() {
        try (InMemoryTransport board = new InMemoryTransport(TWO_OWNERS)) {
            IntervalResult result = board.dispatch(request("'commitment': true, 'demandMw': 450"))
                    .result();

            assertThat(result.explanation()).contains("Whichever units run", "50 MW above");
            assertThat(Math.round(result.bestEffort().imbalanceMw())).isEqualTo(50);
            assertThat(result.warnings()).isEmpty();
        }
    }
}

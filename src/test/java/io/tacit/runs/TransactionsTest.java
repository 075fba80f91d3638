package io.tacit.runs;

import static io.tacit.api.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionImple;
import io.agroal.api.AgroalDataSource;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import org.junit.jupiter.api.Test;

/** What the queue takes for granted about a transaction. */
@QuarkusTest
class TransactionsTest {
    @Inject
    AgroalDataSource pool;

    @Inject
    EntityManager database;

    @Inject
    Sql sql;

    @Test
    void aServersOwnDefaultsDoNotWeakenATransaction() {
        sql.run("""
                alter database postgres set default_transaction_isolation = 'repeatable read';
                alter database postgres set synchronous_commit = off;
                alter database postgres set tacit.defaults = 'changed'""");
        try {
            pool.flush(AgroalDataSource.FlushMode.GRACEFUL);

            String settings = eventually(() -> String.valueOf(ask("""
                    select concat_ws(', ', current_setting('tacit.defaults', true),
                        current_setting('transaction_isolation'), current_setting('synchronous_commit'),
                        current_setting('idle_in_transaction_session_timeout'), current_setting('transaction_timeout'))""")), now -> now.startsWith("changed"));

            assertThat(settings).isEqualTo("changed, read committed, on, 15s, 1min");
        } finally {
            sql.run("alter database postgres reset all");
        }
    }

    @Test
    void onlyTheDatabaseEndsAnOverdueTransactionAndThatIsAnOutage() {
        Throwable overdue = catchThrowable(
                () -> ask(
                        "select set_config('transaction_timeout', '0', true), set_config('transaction_timeout', '20ms', true), pg_sleep(30)"));

        assertThat(overdue).hasStackTraceContaining("transaction timeout");
        assertThat(StorageTrouble.in(overdue)).contains(StorageTrouble.DATABASE_AWAY);
        assertThat(QuarkusTransaction.requiringNew()
                        .call(() -> TransactionImple.getTransaction().getTimeout()))
                .isZero();
    }

    private Object ask(String query) {
        return QuarkusTransaction.requiringNew()
                .call(() -> database.createNativeQuery(query).getSingleResult());
    }
}

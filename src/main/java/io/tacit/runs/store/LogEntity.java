package io.tacit.runs.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.tacit.agents.Broadcasts;
import io.tacit.dispatch.CommunicationLog;
import io.tacit.dispatch.CommunicationLog.AgentLog;
import io.tacit.dispatch.CommunicationLog.Epoch;
import io.tacit.dispatch.CommunicationLog.Link;
import io.tacit.dispatch.CommunicationLog.PriceTraces;
import io.tacit.dispatch.CommunicationLog.Wire;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The communication log of one interval. */
@Entity
@Table(name = "communication_log")
@IdClass(IntervalEntity.Key.class)
public class LogEntity extends PanacheEntityBase {
    /** A log without its broadcasts, which have a compact form of their own. */
    record Body(
            List<AgentLog> agents,
            List<Link> links,
            List<Epoch> epochs,
            PriceTraces priceTraces,
            @Nullable Wire wire) {}

    @Id
    UUID runId;

    @Id
    int position;

    Instant createdAt;
    private byte[] conversation;
    private byte[] broadcasts;

    LogEntity() {}

    LogEntity(UUID run, int index, CommunicationLog log) {
        runId = run;
        position = index;
        createdAt = Stored.now();
        conversation = Stored.pack(new Body(log.agents(), log.links(), log.epochs(), log.priceTraces(), log.wire()));
        broadcasts = log.broadcasts().toBytes();
    }

    public CommunicationLog log() {
        Body body = Stored.unpack(conversation, Body.class);
        return new CommunicationLog(
                body.agents(),
                body.links(),
                body.epochs(),
                body.priceTraces(),
                body.wire(),
                Broadcasts.fromBytes(broadcasts));
    }
}

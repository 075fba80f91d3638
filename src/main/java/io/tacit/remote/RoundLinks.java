package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Peers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Carries one host's broadcasts to its neighbours, and tells silence from delay with one frame for each pair of hosts
 * and round, where lockstep would take two.
 *
 * <p>The two hosts of a pair take turns. The one whose turn it is not already has what it needs for the next round, so
 * it goes on and then sends both rounds in one frame. No frame could carry three: the third depends on the other's
 * answer to the first. Turns follow the hosts' ranks, up in even rounds and down in odd ones, so no cycle of hosts waits
 * on itself.
 *
 * <p>For each round a frame holds one bit for each of the sender's agents on that border, then the multipliers of those
 * that spoke. It has no way to name another agent. If none spoke, it is empty.
 */
final class RoundLinks implements Peers {
    private final Exchange exchange;
    private final Map<Integer, double[]> spoken = new HashMap<>();
    private List<Link> links = List.of();
    private int rows;
    private int rounds;

    private static final class Link {
        final Neighbourhood.Border border;
        /** Rounds that have come and are not yet due: each one's multipliers by agent. */
        final Deque<Map<Integer, double[]>> heard = new ArrayDeque<>();

        FrameWriter unsent = new FrameWriter();
        boolean anySpoke;

        Link(Neighbourhood.Border border) {
            this.border = border;
        }
    }

    RoundLinks(Exchange exchange) {
        this.exchange = exchange;
    }

    /** Runs an epoch on the host whose peers these are. */
    Fleet.EpochReport run(Fleet host, Fleet.EpochOrder order, Neighbourhood neighbourhood) {
        links = neighbourhood.borders().stream().map(Link::new).toList();
        rows = order.rows().size();
        rounds = order.rounds();
        return host.runEpoch(order);
    }

    @Override
    public void send(int round, int agent, double[] multipliers) {
        spoken.put(agent, multipliers.clone());
    }

    @Override
    public void receive(int round, Listener listener) {
        for (Link link : links) {
            append(link);
            if (sendsIn(round, link.border.leads())) {
                exchange.send(link.border.party(), link.anySpoke ? link.unsent.toBytes() : new byte[0]);
                link.unsent = new FrameWriter();
                link.anySpoke = false;
            }
        }
        spoken.clear();
        for (Link link : links) {
            if (link.heard.isEmpty()) {
                int carried = sendsIn(round, !link.border.leads()) ? 1 : 2;
                link.heard.addAll(exchange.await(link.border.party(), in -> read(in, link.border.theirs(), carried)));
            }
            link.heard.remove().forEach(listener::hear);
        }
    }

    private boolean sendsIn(int round, boolean leads) {
        return leads == (round % 2 == 0) || round == rounds - 1;
    }

    private void append(Link link) {
        List<Integer> ours = link.border.ours();
        BitSet spoke = new BitSet();
        for (int i = 0; i < ours.size(); i++) {
            spoke.set(i, spoken.containsKey(ours.get(i)));
        }
        link.unsent.bits(spoke, ours.size());
        spoke.stream().forEach(i -> link.unsent.numbers(Objects.requireNonNull(spoken.get(ours.get(i)))));
        link.anySpoke |= !spoke.isEmpty();
    }

    private List<Map<Integer, double[]>> read(FrameReader in, List<Integer> theirs, int carried) {
        if (in.atEnd()) {
            return Collections.nCopies(carried, Map.of());
        }
        List<Map<Integer, double[]>> heard = new ArrayList<>();
        for (int round = 0; round < carried; round++) {
            Map<Integer, double[]> broadcasts = new HashMap<>();
            in.bits(theirs.size()).stream().forEach(i -> broadcasts.put(theirs.get(i), in.numbers(rows)));
            heard.add(broadcasts);
        }
        return heard;
    }
}

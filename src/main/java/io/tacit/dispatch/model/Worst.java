package io.tacit.dispatch.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the few largest of many excesses. Of equal ones the earlier stay. */
public final class Worst<E> {
    private record Entry<E>(E element, double excess, long arrival) {}

    private final int most;
    private final PriorityQueue<Entry<E>> kept = new PriorityQueue<>(
            Comparator.<Entry<E>>comparingDouble(Entry::excess).thenComparingLong(entry -> -entry.arrival()));
    private long offered;

    public Worst(int most) {
        this.most = most;
    }

    public boolean wouldKeep(double excess) {
        return kept.size() < most || excess > kept.element().excess();
    }

    public void offer(E element, double excess) {
        kept.add(new Entry<>(element, excess, offered++));
        if (kept.size() > most) {
            kept.remove();
        }
    }

    /** The largest first. */
    public List<E> list() {
        return kept.stream()
                .sorted(Collections.reverseOrder(kept.comparator()))
                .map(Entry::element)
                .toList();
    }
}

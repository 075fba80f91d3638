package io.tacit.remote;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Dispatched;
import io.tacit.dispatch.Dispatcher;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.Portfolio;
import io.tacit.grid.Generator;
import io.tacit.harness.Ownership;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** The operator and the owners in this process, with a queue in place of the broker. */
final class InMemoryTransport implements Transport, Owners, OwnerAgent.Listener, AutoCloseable {
    final List<Notice> notices = new CopyOnWriteArrayList<>();
    final List<String> notes = new CopyOnWriteArrayList<>();

    /** Gives the frames to deliver in place of one. */
    volatile BiFunction<Address, byte[], List<byte[]>> network = (address, frame) -> List.of(frame);

    volatile boolean connected = true;
    volatile int largestFrame = 1 << 20;

    private final ExecutorService carrier = Executors.newSingleThreadExecutor();
    private final Map<String, OwnerAgent> agents = new ConcurrentHashMap<>();
    private final Map<String, Exchange> meetings = new ConcurrentHashMap<>();
    private final AtomicInteger ids = new AtomicInteger();
    private final Ownership ownership;

    InMemoryTransport(Ownership ownership) {
        this.ownership = ownership;
        ownership.remoteOwners().forEach(owner -> host(owner, ownership.unitsOf(owner)));
    }

    void host(String owner, List<Generator> units) {
        agents.put(owner, new OwnerAgent(new Portfolio(units, ownership.storesOf(owner)), this, this, () -> {}));
    }

    Dispatcher dispatcher(DispatchRequest request) {
        return Dispatcher.of(ownership.operatorsGrid(), null, request, this);
    }

    Dispatched dispatch(DispatchRequest request) {
        Dispatcher dispatcher = dispatcher(request);
        return dispatcher.dispatch(0, dispatcher.start(), () -> false);
    }

    @Override
    public Meeting meet(Agenda agenda, BooleanSupplier stop) {
        String id = "m" + ids.incrementAndGet();
        Exchange exchange =
                new Exchange(this, Address.OPERATOR, id, Timeouts.ofOperator(agenda.timeLimitSeconds()), stop);
        meetings.put(id, exchange);
        return new OperatorSession(exchange, agenda, false, () -> {});
    }

    @Override
    public synchronized boolean publish(Address address, byte[] sent) {
        if (connected && !carrier.isShutdown()) {
            carrier.execute(() -> network.apply(address, sent).forEach(frame -> {
                if (address.to().equals(Address.OPERATOR)) {
                    meetings.get(address.session()).deliver(address.from(), frame);
                } else {
                    agents.get(address.to()).deliver(address, frame);
                }
            }));
        }
        return connected;
    }

    @Override
    public boolean connected() {
        return connected;
    }

    @Override
    public int largestFrame() {
        return largestFrame;
    }

    @Override
    public void setpoints(Notice notice) {
        notices.add(notice);
    }

    @Override
    public void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public synchronized void close() {
        agents.values().forEach(OwnerAgent::close);
        carrier.shutdownNow();
    }
}

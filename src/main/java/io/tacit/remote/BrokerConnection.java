package io.tacit.remote;

import io.nats.client.AuthenticationException;
import io.nats.client.Connection;
import io.nats.client.Dispatcher;
import io.nats.client.ErrorListener;
import io.nats.client.Message;
import io.nats.client.Nats;
import io.nats.client.Options;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * A connection to the broker that dials again for as long as it is open. Nothing is queued meanwhile: the
 * {@link Exchange} asks again for what it still needs.
 *
 * <p>The client's own reconnecting is not used. It closes for good when the broker refuses the same credentials twice, so
 * an owner that was shut out and then let in again would stay away; and it cannot say why a first attempt failed while it
 * keeps trying.
 */
final class BrokerConnection implements Transport, AutoCloseable {
    private static final Duration WATCH = Duration.ofMillis(100);
    private static final Duration REDIAL = Duration.ofMillis(300);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** Why there is no connection. A lasting trouble needs somebody to change a setting. */
    record Trouble(String words, boolean lasting) {}

    private record Open(Connection connection, Dispatcher dispatcher) {}

    private final String url;
    private final String party;
    private final Options options;
    private final Consumer<String> notes;
    private final Map<String, BiConsumer<Address, byte[]>> subscriptions = new ConcurrentHashMap<>();
    private final CompletableFuture<Optional<Trouble>> firstAttempt = new CompletableFuture<>();
    /** Why an attempt failed. The client tells only its listener, on another thread. */
    private final BlockingQueue<Exception> firstException = new ArrayBlockingQueue<>(1);

    private volatile @Nullable Open current;
    private volatile @Nullable Trouble trouble;
    private final AtomicReference<String> lastError = new AtomicReference<>("");
    private volatile boolean closed;

    BrokerConnection(BrokerSettings settings, Credentials credentials, Consumer<String> notes) {
        url = settings.url();
        party = credentials.party();
        this.notes = notes;
        Options.Builder builder = new Options.Builder()
                .server(url)
                .authHandler(credentials.signer())
                .noReconnect()
                // The one mode that keeps the host's name for TLS to check.
                .hostnameResolveMode(Options.HostnameResolveMode.HappyEyeballs)
                .ignoreDiscoveredServers()
                .connectionTimeout(TIMEOUT)
                .pingInterval(TIMEOUT)
                .errorListener(new ErrorListener() {
                    @Override
                    public void exceptionOccurred(Connection connection, Exception exception) {
                        firstException.offer(exception);
                    }

                    @Override
                    public void errorOccurred(Connection connection, String error) {
                        // A refusal of the credentials is worded when the attempt fails.
                        if (!error.toLowerCase(Locale.ROOT).startsWith("authorization violation")) {
                            report("The broker reports an error: " + error + ".");
                        }
                    }

                    @Override
                    public void slowConsumerDetected(Connection connection, io.nats.client.Consumer consumer) {
                        report(
                                "Frames come faster than this process reads them, so some were dropped and must be sent again.");
                    }
                });
        options = (url.startsWith("tls:") ? builder.sslContext(BrokerTrust.context(settings.authority())) : builder)
                .build();
    }

    /** Starts to keep the connection up, and returns what became of the first attempt. */
    Optional<Trouble> dial() {
        Thread keeper = new Thread(this::keepUp, "tacit-broker");
        keeper.setDaemon(true);
        keeper.start();
        return firstAttempt.join();
    }

    Optional<Trouble> trouble() {
        return connected() ? Optional.empty() : Optional.of(Objects.requireNonNullElse(trouble, lost()));
    }

    synchronized void subscribe(String subject, BiConsumer<Address, byte[]> handler) {
        subscriptions.put(subject, handler);
        whileConnected(open -> open.dispatcher().subscribe(subject));
    }

    synchronized void unsubscribe(String subject) {
        subscriptions.remove(subject);
        whileConnected(open -> open.dispatcher().unsubscribe(subject));
    }

    @Override
    public boolean publish(Address address, byte[] frame) {
        try {
            return whileConnected(open -> open.connection().publish(address.subject(), frame));
        } catch (IllegalArgumentException tooLarge) {
            report("A frame of " + frame.length + " bytes was not sent; raise the broker's max_payload.");
            return false;
        }
    }

    @Override
    public boolean connected() {
        Open open = current;
        return open != null && open.connection().getStatus() == Connection.Status.CONNECTED;
    }

    /** As the broker advertises it. */
    @Override
    public int largestFrame() {
        Open open = current;
        long limit = open == null ? 0 : open.connection().getMaxPayload();
        return limit > 0 ? (int) Math.min(limit, Integer.MAX_VALUE) : Integer.MAX_VALUE;
    }

    @Override
    public void close() {
        closed = true;
        disconnect();
    }

    /** The same trouble is told once for each connection, unless another comes between. */
    private void report(String sentence) {
        if (!closed && !sentence.equals(lastError.getAndSet(sentence))) {
            notes.accept(sentence);
        }
    }

    private boolean whileConnected(Consumer<Open> action) {
        Open open = current;
        if (open == null) {
            return false;
        }
        try {
            action.accept(open);
            return true;
        } catch (IllegalStateException justLost) {
            return false;
        }
    }

    private void keepUp() {
        try {
            while (!closed) {
                if (!connected()) {
                    redial();
                }
                Thread.sleep((connected() ? WATCH : REDIAL).toMillis());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            firstAttempt.complete(trouble());
            disconnect();
        }
    }

    private void redial() throws InterruptedException {
        disconnect();
        firstException.clear();
        try {
            Connection connection = Nats.connect(options);
            adopt(connection);
            connection.flush(TIMEOUT);
            trouble = null;
            lastError.set("");
            notes.accept("Connected to " + url + " as "
                    + (party.equals(Address.OPERATOR) ? "the operator" : "owner " + party) + ".");
        } catch (IOException | TimeoutException | IllegalStateException failure) {
            Trouble found = explain(failure);
            if (!found.equals(trouble) && !closed && (firstAttempt.isDone() || !found.lasting())) {
                notes.accept("Waiting: " + found.words() + ".");
            }
            trouble = found;
        }
        firstAttempt.complete(Optional.ofNullable(trouble));
    }

    private synchronized void adopt(Connection connection) {
        Dispatcher dispatcher = connection.createDispatcher(this::deliver);
        current = new Open(connection, dispatcher);
        subscriptions.keySet().forEach(dispatcher::subscribe);
    }

    private void deliver(Message message) {
        BiConsumer<Address, byte[]> handler =
                subscriptions.get(message.getSubscription().getSubject());
        if (handler != null) {
            Address.parse(message.getSubject()).ifPresent(address -> handler.accept(address, message.getData()));
        }
    }

    private Trouble explain(Exception failure) throws InterruptedException {
        if (failure instanceof AuthenticationException) {
            return new Trouble(
                    url + " refuses these credentials; it must run the configuration that was written with them", true);
        }
        Exception first = firstException.poll(REDIAL.toMillis(), TimeUnit.MILLISECONDS);
        for (Throwable cause = first; cause != null; cause = cause.getCause()) {
            if (cause instanceof SSLException) {
                return new Trouble("TLS with " + url + " failed: " + cause.getMessage(), true);
            } else if (String.valueOf(cause.getMessage()).startsWith("SSL ")) {
                return new Trouble(
                        url + (url.startsWith("tls:") ? " does not offer TLS" : " requires TLS; use tls://"), true);
            }
        }
        return lost();
    }

    private Trouble lost() {
        return new Trouble("no broker answers at " + url, false);
    }

    private void disconnect() {
        Open open = current;
        current = null;
        if (open != null) {
            try {
                open.connection().close();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}

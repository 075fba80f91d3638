package io.tacit.harness;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.Uncheck;

/** Stands between every client and a broker on loopback. It records what they publish, and can play a bad network. */
public final class Wiretap implements AutoCloseable {
    /** A published frame, whose subject is {@code tacit.TO.FROM.MEETING}. */
    public static final class Frame {
        public final String subject;
        public final byte[] payload;

        public Frame(String subject, byte[] payload) {
            this.subject = subject;
            this.payload = payload;
        }

        public String to() {
            return subject.split("\\.", -1)[1];
        }

        public String from() {
            return subject.split("\\.", -1)[2];
        }

        public byte[] onWire() {
            byte[] heading = ("PUB " + subject + " " + payload.length + "\r\n").getBytes(StandardCharsets.UTF_8);
            return ByteBuffer.allocate(heading.length + payload.length + 2)
                    .put(heading)
                    .put(payload)
                    .put((byte) '\r')
                    .put((byte) '\n')
                    .array();
        }
    }

    /** Gives the frames to pass on in place of the one with this number. */
    public interface Fault {
        List<Frame> apply(int number, Frame frame) throws IOException;
    }

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final int brokerPort;
    private final List<Frame> frames = new ArrayList<>();
    private volatile Fault fault = (number, frame) -> List.of(frame);
    private volatile Duration delay = Duration.ZERO;

    Wiretap(int brokerPort) throws IOException {
        this.brokerPort = brokerPort;
        inBackground(() -> {
            while (!server.isClosed()) {
                Socket client = server.accept();
                inBackground(() -> relay(client));
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    /** Forgets the frames so far, and numbers them from 0 again. */
    public synchronized void start(Fault next) {
        frames.clear();
        fault = next;
    }

    public void start() {
        start((number, frame) -> List.of(frame));
    }

    /** Each frame then takes this much longer from its sender to its receiver, and holds up no other. */
    public void delay(Duration oneWay) {
        delay = oneWay;
    }

    public synchronized List<Frame> frames() {
        return List.copyOf(frames);
    }

    private synchronized int record(Frame frame) {
        frames.add(frame);
        return frames.size() - 1;
    }

    private void relay(Socket client) throws IOException {
        ScheduledExecutorService late = Executors.newSingleThreadScheduledExecutor(Wiretap::daemon);
        try (client;
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort)) {
            client.setTcpNoDelay(true);
            broker.setTcpNoDelay(true);
            inBackground(() -> {
                try (client) {
                    broker.getInputStream().transferTo(client.getOutputStream());
                }
            });
            forward(new BufferedInputStream(client.getInputStream()), broker.getOutputStream(), late);
        } finally {
            late.shutdownNow();
        }
    }

    private void forward(InputStream in, OutputStream out, ScheduledExecutorService late) throws IOException {
        for (String line = readLine(in); !line.isEmpty(); line = readLine(in)) {
            if (!line.startsWith("PUB ")) {
                out.write(line.getBytes(StandardCharsets.ISO_8859_1));
                continue;
            }
            String[] words = line.strip().split(" ", -1);
            Frame frame = new Frame(words[1], in.readNBytes(Integer.parseInt(words[2])));
            in.skipNBytes(2);
            for (Frame passed : fault.apply(record(frame), frame)) {
                if (delay.isZero()) {
                    out.write(passed.onWire());
                } else {
                    var unused = late.schedule(
                            () -> Uncheck.run(() -> out.write(passed.onWire())), delay.toNanos(), TimeUnit.NANOSECONDS);
                }
            }
        }
    }

    private static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0; next = next == '\n' ? -1 : in.read()) {
            line.append((char) next);
        }
        return line.toString();
    }

    private interface Job {
        void run() throws IOException;
    }

    private static void inBackground(Job job) {
        daemon(() -> {
                    try {
                        job.run();
                    } catch (IOException closed) {
                        // One end has gone, and the other is closed with it.
                    }
                })
                .start();
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "wiretap");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}

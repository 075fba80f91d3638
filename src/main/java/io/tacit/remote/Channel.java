package io.tacit.remote;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbered messages to and from one other party. The {@link Exchange} guards it. */
final class Channel {
    /** Neither side gets further ahead than this, since each message waits on one from the other. */
    private static final int WINDOW = 4;

    /** A frame gets this long for each byte to arrive before it is sent again: a megabyte a second. */
    private static final long NANOS_PER_BYTE = 1000;

    /** The most that a frame's version, kind and counts take. */
    private static final int HEADING_BYTES = 17;

    private static final int LONGEST_MESSAGE = 1 << 30;

    /** The parts of one message that have come so far. */
    private static final class Parts {
        final int count;
        final SortedMap<Integer, byte[]> byIndex = new TreeMap<>();
        long bytes;

        Parts(int count) {
            this.count = count;
        }
    }

    private final Map<Integer, Parts> incomplete = new HashMap<>();
    private final Map<Integer, byte[]> sent = new HashMap<>();
    private final Map<Integer, byte[]> arrived = new HashMap<>();
    private int nextToSend;
    private int nextToRead;
    private long busyUntil = System.nanoTime();
    private byte @Nullable [] first;

    /** Numbers a message, keeps it in case it is lost, and returns its frames, of at most {@code largest} bytes each. */
    List<byte[]> frames(byte[] message, int largest) {
        sent.put(nextToSend, message);
        sent.remove(nextToSend - WINDOW);
        busyUntil = System.nanoTime() + NANOS_PER_BYTE * message.length;
        return frames(nextToSend++, message, largest);
    }

    /** The frames from this number on, unless they may still be on their way. */
    List<byte[]> again(int from, int largest) {
        if (System.nanoTime() - busyUntil < 0) {
            return List.of();
        }
        List<byte[]> frames = IntStream.range(Math.max(from, nextToSend - WINDOW), nextToSend)
                .boxed()
                .flatMap(number -> frames(number, Objects.requireNonNull(sent.get(number)), largest).stream())
                .toList();
        busyUntil = System.nanoTime()
                + NANOS_PER_BYTE
                        * frames.stream().mapToLong(frame -> frame.length).sum();
        return frames;
    }

    private static List<byte[]> frames(int number, byte[] message, int largest) {
        long length = message.length;
        int room = Math.max(largest - HEADING_BYTES, 1);
        if (length <= room) {
            FrameType kind = length == 0 ? FrameType.SILENCE : FrameType.MESSAGE;
            return List.of(kind.frame().count(number).bytes(message).toBytes());
        }
        int count = (int) ((length + room - 1) / room);
        return IntStream.range(0, count)
                .mapToObj(index -> FrameType.PART
                        .frame()
                        .count(number)
                        .count(count)
                        .count(index)
                        .bytes(Arrays.copyOfRange(
                                message, (int) (length * index / count), (int) (length * (index + 1) / count)))
                        .toBytes())
                .toList();
    }

    /** Takes a part of a message, and returns whether it was new. Another count means that the sender has split it anew. */
    boolean acceptPart(int number, int count, int index, byte[] part) {
        FrameReader.require(index < count && part.length > 0, "a part that belongs nowhere");
        if (!isDue(number) || arrived.containsKey(number)) {
            return false;
        }
        Parts parts = incomplete.get(number);
        if (parts == null || parts.count != count) {
            parts = new Parts(count);
            incomplete.put(number, parts);
        }
        if (parts.byIndex.containsKey(index)) {
            return false;
        }
        FrameReader.require(parts.bytes + part.length <= LONGEST_MESSAGE, "a message that is too large");
        parts.byIndex.put(index, part);
        parts.bytes += part.length;
        if (parts.byIndex.size() < count) {
            return true;
        }
        ByteArrayOutputStream message = new ByteArrayOutputStream((int) parts.bytes);
        parts.byIndex.values().forEach(message::writeBytes);
        return accept(number, message.toByteArray());
    }

    /** False for a duplicate, or a number too far ahead. */
    boolean accept(int number, byte[] message) {
        incomplete.remove(number);
        return isDue(number) && arrived.putIfAbsent(number, message) == null;
    }

    private boolean isDue(int number) {
        return number >= nextToRead && number - nextToRead < WINDOW;
    }

    /** A process repeats its first message byte for byte, so another first message is from another process. */
    boolean isFromTwin(int number, byte[] message) {
        byte[] earlier = arrived.getOrDefault(0, first);
        return number == 0 && earlier != null && earlier.length == message.length && !Arrays.equals(earlier, message);
    }

    int nextToRead() {
        return nextToRead;
    }

    /** Empty until the next message is here. A malformed one is thrown away, and stays next. */
    <T> Optional<T> read(Function<FrameReader, T> content) {
        byte[] message = arrived.remove(nextToRead);
        if (message == null) {
            return Optional.empty();
        }
        T value = FrameReader.read(message, content);
        if (nextToRead++ == 0) {
            first = message;
        }
        return Optional.of(value);
    }
}

package io.tacit.remote;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbered messages to and from one other party. The {@link Exchange} guards it. */
final class Channel {
    /** Neither side gets further ahead than this, since each message waits on one from the other. */
    private static final int WINDOW = 4;

    /** A frame gets this long for each byte to arrive before it is sent again: a megabyte a second. */
    private static final long NANOS_PER_BYTE = 1000;

    private final Map<Integer, byte[]> sent = new HashMap<>();
    private final Map<Integer, byte[]> arrived = new HashMap<>();
    private int nextToSend;
    private int nextToRead;
    private long busyUntil = System.nanoTime();
    private byte @Nullable [] first;

    /** Numbers a message, and keeps its frame in case it is lost. */
    byte[] frame(byte[] message) {
        byte[] frame = (message.length == 0 ? FrameType.SILENCE : FrameType.MESSAGE)
                .frame()
                .count(nextToSend)
                .bytes(message)
                .toBytes();
        sent.put(nextToSend, frame);
        sent.remove(nextToSend++ - WINDOW);
        busyUntil = System.nanoTime() + NANOS_PER_BYTE * frame.length;
        return frame;
    }

    /** The frames from this number on, unless they may still be on their way. */
    List<byte[]> again(int from) {
        if (System.nanoTime() - busyUntil < 0) {
            return List.of();
        }
        List<byte[]> frames = IntStream.range(Math.max(from, nextToSend - WINDOW), nextToSend)
                .mapToObj(sent::get)
                .toList();
        busyUntil = System.nanoTime()
                + NANOS_PER_BYTE
                        * frames.stream().mapToLong(frame -> frame.length).sum();
        return frames;
    }

    /** False for a duplicate, or a number too far ahead. */
    boolean accept(int number, byte[] message) {
        return number >= nextToRead && number - nextToRead < WINDOW && arrived.putIfAbsent(number, message) == null;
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

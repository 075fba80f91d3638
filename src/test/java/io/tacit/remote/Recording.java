package io.tacit.remote;

import io.tacit.harness.Wiretap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every byte that was published, to search for numbers in. */
final class Recording {
    private final String traffic;

    Recording(List<Wiretap.Frame> frames) {
        traffic = frames.stream().map(frame -> text(frame.onWire())).collect(Collectors.joining());
    }

    /** As a double in either byte order, or as its first digits. */
    boolean holds(double number) {
        String digits = Double.toString(number);
        return traffic.contains(digits.substring(0, Math.min(digits.length(), 8)))
                || Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
                        .anyMatch(order -> traffic.contains(text(ByteBuffer.allocate(Double.BYTES)
                                .order(order)
                                .putDouble(number)
                                .array())));
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}

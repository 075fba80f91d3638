package io.tacit.remote;

import io.tacit.agents.Total;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes what {@link FrameReader} reads. Numbers keep all their bits, big-endian. A length that both sides know is not
 * written.
 */
final class FrameWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Not negative; seven bits to a byte, the lowest first. */
    FrameWriter count(int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            out.write(rest | 0x80);
        }
        out.write(rest);
        return this;
    }

    FrameWriter flag(boolean value) {
        return count(value ? 1 : 0);
    }

    FrameWriter whole(long value) {
        return bytes(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    FrameWriter number(double value) {
        return whole(Double.doubleToRawLongBits(value));
    }

    FrameWriter numbers(double[] values) {
        ByteBuffer all = ByteBuffer.allocate(Double.BYTES * values.length);
        all.asDoubleBuffer().put(values);
        return bytes(all.array());
    }

    FrameWriter table(double[][] rows) {
        Arrays.stream(rows).forEach(this::numbers);
        return this;
    }

    FrameWriter counts(int[] values) {
        count(values.length);
        Arrays.stream(values).forEach(this::count);
        return this;
    }

    /** A bit for each number, and then those that are not 0. A negative 0 is written. */
    FrameWriter sparse(double[] values) {
        BitSet written = new BitSet();
        for (int i = 0; i < values.length; i++) {
            written.set(i, Double.doubleToRawLongBits(values[i]) != 0);
        }
        return bits(written, values.length)
                .numbers(written.stream().mapToDouble(i -> values[i]).toArray());
    }

    /** Some columns of a table, row by row, as one {@link #sparse} array. */
    FrameWriter columns(double[][] table, int[] columns) {
        double[] cells = new double[table.length * columns.length];
        Arrays.setAll(cells, cell -> table[cell / columns.length][columns[cell % columns.length]]);
        return sparse(cells);
    }

    FrameWriter total(Total total) {
        return number(total.whole()).whole(total.fraction());
    }

    FrameWriter bits(BitSet bits, int length) {
        return bytes(Arrays.copyOf(bits.toByteArray(), (length + 7) / 8));
    }

    /** Control characters become blanks, and a very long text is cut short. */
    FrameWriter text(String text) {
        String plain = text.substring(0, Math.min(text.length(), FrameReader.LONGEST_TEXT))
                .replaceAll("\\p{Cc}", " ");
        byte[] encoded = plain.getBytes(StandardCharsets.UTF_8);
        return count(encoded.length).bytes(encoded);
    }

    <E> FrameWriter list(Collection<E> elements, BiConsumer<FrameWriter, E> element) {
        count(elements.size());
        elements.forEach(each -> element.accept(this, each));
        return this;
    }

    <E> FrameWriter optional(@Nullable E value, BiConsumer<FrameWriter, E> element) {
        return list(value == null ? List.of() : List.of(value), element);
    }

    FrameWriter bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    byte[] toBytes() {
        return out.toByteArray();
    }
}

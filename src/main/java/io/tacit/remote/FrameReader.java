package io.tacit.remote;

import io.tacit.agents.Total;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The door: whatever it returns is finite and of the length asked for, or it throws {@link Malformed}. */
final class FrameReader {
    static final int LONGEST_TEXT = 1000;

    private static final int MOST_CELLS = 1 << 27;

    /** Its message completes "a frame with …". */
    static final class Malformed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Malformed(String problem) {
            super(problem);
        }

        String problem() {
            return String.valueOf(getMessage());
        }
    }

    private final ByteBuffer in;

    FrameReader(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    /** Reads a whole message: bytes left over are an error too. */
    static <T> T read(byte[] bytes, Function<FrameReader, T> content) {
        FrameReader reader = new FrameReader(bytes);
        T value = content.apply(reader);
        reader.end();
        return value;
    }

    static void require(boolean holds, String problem) {
        if (!holds) {
            throw new Malformed(problem);
        }
    }

    void end() {
        require(atEnd(), "the wrong length");
    }

    int length() {
        return in.limit();
    }

    boolean atEnd() {
        return !in.hasRemaining();
    }

    int count() {
        long value = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            int next = take(1).get();
            value |= (long) (next & 0x7f) << shift;
            if (next >= 0 && value <= Integer.MAX_VALUE) {
                return (int) value;
            }
        }
        throw new Malformed("a count out of range");
    }

    int countUpTo(int most) {
        int count = count();
        require(count <= most, "a count out of range");
        return count;
    }

    boolean flag() {
        return countUpTo(1) == 1;
    }

    long whole() {
        return take(Long.BYTES).getLong();
    }

    double number() {
        double value = bound();
        require(Double.isFinite(value), "an infinite number");
        return value;
    }

    /** A number that may be infinite. */
    double bound() {
        double value = take(Double.BYTES).getDouble();
        require(!Double.isNaN(value), "a NaN");
        return value;
    }

    double[] numbers(int length) {
        take((long) Double.BYTES * length);
        double[] values = new double[length];
        Arrays.setAll(values, unused -> number());
        return values;
    }

    double[][] table(int rows, int columns) {
        take((long) Double.BYTES * rows * columns);
        double[][] table = new double[rows][];
        Arrays.setAll(table, unused -> numbers(columns));
        return table;
    }

    int[] countsUpTo(int most) {
        int size = count();
        take(size);
        int[] counts = new int[size];
        Arrays.setAll(counts, unused -> countUpTo(most));
        return counts;
    }

    double[] sparse(int length) {
        BitSet written = bits(length);
        double[] values = new double[length];
        written.stream().forEach(i -> values[i] = number());
        return values;
    }

    /** A table of which only some columns were written. The others are 0. */
    double[][] columns(int rows, int width, int[] columns) {
        require(rows >= 0 && (long) rows * width <= MOST_CELLS, "a table that is too large");
        double[] cells = sparse(rows * columns.length);
        double[][] table = new double[rows][width];
        for (int cell = 0; cell < cells.length; cell++) {
            table[cell / columns.length][columns[cell % columns.length]] = cells[cell];
        }
        return table;
    }

    Total total() {
        return new Total(number(), whole());
    }

    BitSet bits(int length) {
        BitSet bits = BitSet.valueOf(bytes((length + 7) / 8));
        require(bits.length() <= length, "a bit that stands for nothing");
        return bits;
    }

    String text() {
        String text = new String(bytes(count()), StandardCharsets.UTF_8);
        require(text.length() <= LONGEST_TEXT && text.chars().noneMatch(Character::isISOControl), "unprintable text");
        return text;
    }

    /** Every element takes at least a byte. */
    <E> List<E> list(Function<FrameReader, E> element) {
        int size = count();
        take(size);
        return IntStream.range(0, size).mapToObj(unused -> element.apply(this)).toList();
    }

    <E> @Nullable E optional(Function<FrameReader, E> element) {
        return flag() ? element.apply(this) : null;
    }

    byte[] rest() {
        return bytes(in.remaining());
    }

    private byte[] bytes(int length) {
        take(length);
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    /** Checks before anything is allocated, so a false length costs no memory. */
    private ByteBuffer take(long bytes) {
        require(bytes >= 0 && bytes <= in.remaining(), "the wrong length");
        return in;
    }
}

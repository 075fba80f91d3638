package io.tacit.highs;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** What passes between {@link MipProcess} and {@link MipWorker}: each report is a tag and its fields. */
final class MipWire {
    /** The objective, then the values. */
    static final int SOLUTION = 1;
    /** The bound. */
    static final int BOUND = 2;
    /** The name of a {@link HighsStatus}, then a sentence on the failure. */
    static final int END = 3;

    private MipWire() {}

    static void write(DataOutputStream out, int[] values, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
        bytes.asIntBuffer().put(values, 0, count);
        out.writeInt(count);
        out.write(bytes.array());
    }

    static void write(DataOutputStream out, double[] values, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
        bytes.asDoubleBuffer().put(values, 0, count);
        out.writeInt(count);
        out.write(bytes.array());
    }

    static int[] ints(DataInputStream in) throws IOException {
        int[] values = new int[in.readInt()];
        bytes(in, values.length * Integer.BYTES).asIntBuffer().get(values);
        return values;
    }

    static double[] doubles(DataInputStream in) throws IOException {
        double[] values = new double[in.readInt()];
        bytes(in, values.length * Double.BYTES).asDoubleBuffer().get(values);
        return values;
    }

    private static ByteBuffer bytes(DataInputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }
}

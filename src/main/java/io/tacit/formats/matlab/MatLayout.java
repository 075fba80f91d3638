package io.tacit.formats.matlab;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.InflaterInputStream;

/**
 * Checks that every size which a .mat file states fits within the file. The library allocates what a file asks for, so
 * one damaged byte could otherwise take all memory.
 */
final class MatLayout {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int ARRAY = 14;
    private static final int COMPRESSED = 15;

    /** Classes of array. */
    private static final int CELL = 1;

    private static final int STRUCT = 2;
    private static final int OBJECT = 3;
    private static final int SPARSE = 5;
    private static final int OPAQUE = 17;

    private record Element(int type, ByteBuffer body) {}

    private MatLayout() {}

    /** The same file with no variable compressed. */
    static byte[] unpacked(byte[] bytes, Function<InputStream, byte[]> unpacker) {
        if (bytes.length < HEADER_BYTES) {
            throw damaged();
        }
        ByteOrder order = bytes[HEADER_BYTES - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer file = ByteBuffer.wrap(bytes).order(order).position(HEADER_BYTES);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, HEADER_BYTES);
        try {
            while (file.remaining() >= TAG_BYTES) {
                Element element = next(file);
                if (element.type() == COMPRESSED) {
                    InputStream packed = new ByteArrayInputStream(
                            bytes, element.body().arrayOffset(), element.body().limit());
                    element = next(ByteBuffer.wrap(unpacker.apply(new InflaterInputStream(packed)))
                            .order(order));
                }
                check(element, 0);
                int size = element.body().limit();
                out.writeBytes(ByteBuffer.allocate(TAG_BYTES)
                        .order(order)
                        .putInt(element.type())
                        .putInt(size)
                        .array());
                out.write(element.body().array(), element.body().arrayOffset(), size);
                out.writeBytes(new byte[Math.floorMod(-size, TAG_BYTES)]);
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException cutShort) {
            throw damaged();
        }
        return out.toByteArray();
    }

    /** A tag holds a type and a size; for up to four bytes of data it holds those too. */
    private static Element next(ByteBuffer in) {
        int word = in.getInt();
        boolean small = word >>> 16 != 0;
        int type = word & 0xffff;
        int size = small ? word >>> 16 : in.getInt();
        if (small && size > Integer.BYTES) {
            throw damaged();
        }
        ByteBuffer body = in.slice(in.position(), size).order(in.order());
        int padded = small ? Integer.BYTES : type == COMPRESSED ? size : size + Math.floorMod(-size, TAG_BYTES);
        in.position(Math.min(in.limit(), in.position() + padded));
        return new Element(type, body);
    }

    private static void check(Element array, int depth) {
        if (depth > ScriptLimits.MOST_NESTING) {
            throw new MatlabException("the nesting is deeper than the limit of " + ScriptLimits.MOST_NESTING);
        }
        if (array.type() != ARRAY) {
            throw damaged();
        }
        List<Element> parts = new ArrayList<>();
        for (ByteBuffer body = array.body().duplicate().order(array.body().order()); body.remaining() >= TAG_BYTES; ) {
            parts.add(next(body));
        }
        parts.stream().filter(part -> part.type() == ARRAY).forEach(part -> check(part, depth + 1));
        if (!parts.isEmpty() && !holdsItsElements(parts, array.body().limit())) {
            throw damaged();
        }
    }

    /** An array's parts are its flags, its dimensions and its name, then for a struct the width and text of its field names. */
    private static boolean holdsItsElements(List<Element> parts, int bytes) {
        int arrayClass = parts.get(0).body().getInt(0) & 0xff;
        if (arrayClass == SPARSE || arrayClass == OPAQUE) {
            return true;
        }
        double count = 1;
        for (int at = 0; at < parts.get(1).body().limit(); at += Integer.BYTES) {
            count *= Integer.toUnsignedLong(parts.get(1).body().getInt(at));
        }
        long members = parts.stream().filter(part -> part.type() == ARRAY).count();
        if (arrayClass == STRUCT || arrayClass == OBJECT) {
            int names = arrayClass == STRUCT ? 3 : 4;
            int width = parts.get(names).body().getInt(0);
            long fields = width <= 0 ? 0 : parts.get(names + 1).body().limit() / width;
            return width >= 0 && width <= Short.MAX_VALUE && count * fields == (double) members && count <= bytes;
        }
        return arrayClass == CELL ? count == (double) members : count <= bytes;
    }

    static MatlabException damaged() {
        return new MatlabException("the .mat file is damaged or cut short");
    }
}

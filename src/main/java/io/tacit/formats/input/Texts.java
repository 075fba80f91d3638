package io.tacit.formats.input;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** Bytes as text, and text as it may be shown. */
public final class Texts {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final Pattern SPACES = Pattern.compile("\\p{Zs}");
    private static final int SNIFFED_BYTES = 400;

    /** The UTF-32 marks come first, since one of them begins with a UTF-16 mark. */
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_8);

    /**
     * Text whose lines end in a line feed alone.
     *
     * @param guessed whether the bytes were taken for Windows-1252 for want of anything better
     */
    public record Decoded(String text, boolean guessed) {}

    private Texts() {}

    public static Decoded decode(byte[] bytes, @Nullable Charset legacy) {
        Charset marked = markedCharset(bytes);
        if (marked != null) {
            return new Decoded(tidy(new String(bytes, marked)), false);
        }
        try {
            return new Decoded(
                    tidy(StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString()),
                    false);
        } catch (CharacterCodingException notUnicode) {
            return new Decoded(tidy(legacy == null ? mixed(bytes) : new String(bytes, legacy)), legacy == null);
        }
    }

    /** UTF-8 where it is valid and Windows-1252 elsewhere, as a file is after edits on two systems. */
    private static String mixed(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WESTERN));
        }
        return out.flip().toString();
    }

    private static @Nullable Charset markedCharset(byte[] bytes) {
        for (ByteOrderMark mark : MARKS) {
            if (startsWith(bytes, mark.getBytes())) {
                return Charset.forName(mark.getCharsetName());
            }
        }
        // Without a mark, UTF-16 shows in the zero byte of every ASCII character.
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int k = 0; k < sniffed; k++) {
            zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > sniffed / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    public static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    /** Also drops byte-order marks, and the end-of-file character of DOS. */
    private static String tidy(String text) {
        return text.replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\uFEFF", "")
                .replace("\u001A", "");
    }

    /** A cell or a name as it is kept: one line, trimmed, with plain spaces and accents in one piece with their letters. */
    public static String clean(String text) {
        if (isPlainAscii(text)) {
            return text.strip();
        }
        String spaced = SPACES.matcher(oneLine(text)).replaceAll(" ").replace("\u200B", "");
        return Normalizer.normalize(spaced, Normalizer.Form.NFC).strip();
    }

    /** Without the control characters that would break a line or command a terminal. */
    public static String oneLine(String text) {
        return isPlainAscii(text) ? text : CONTROLS.matcher(text).replaceAll(" ");
    }

    private static boolean isPlainAscii(String text) {
        for (int k = 0; k < text.length(); k++) {
            if (text.charAt(k) < ' ' || text.charAt(k) > '~') {
                return false;
            }
        }
        return true;
    }

    /** The shortest text that reads back as the same number: 570 and not 570.0. */
    public static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "Inf" : "-Inf";
        }
        double size = Math.abs(value);
        if (value == Math.rint(value) && size < 1e15) {
            return Long.toString((long) value);
        }
        return size >= 1e-9 && size < 1e-3
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}

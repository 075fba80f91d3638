package io.tacit.formats;

import io.tacit.grid.Profile;
import io.tacit.grid.Series;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A profile as a compact blob for storage: a version byte, then deflated and big-endian, the count of intervals, their
 * starts and the end as seconds and nanoseconds, the count of series, and each one's prefix, target and values.
 * Version 2 goes on with the count of early ends, and each one's row and time; it also has more kinds of series.
 */
public final class ProfileCodec {
    private static final int FORMAT_VERSION = 2;

    private ProfileCodec() {}

    public static byte[] write(Profile profile) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(FORMAT_VERSION);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
            out.writeInt(profile.size());
            for (Instant start : profile.starts()) {
                write(start, out);
            }
            write(profile.end(), out);
            out.writeInt(profile.series().size());
            for (Series series : profile.series()) {
                write(series, out);
            }
            out.writeInt(profile.earlyEnds().size());
            for (int row : profile.earlyEnds().keySet()) {
                out.writeInt(row);
                write(profile.endOf(row), out);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void write(Instant time, DataOutputStream out) throws IOException {
        out.writeLong(time.getEpochSecond());
        out.writeInt(time.getNano());
    }

    private static void write(Series series, DataOutputStream out) throws IOException {
        byte[] target = series.target().getBytes(StandardCharsets.UTF_8);
        out.writeUTF(series.kind().prefix());
        out.writeInt(target.length);
        out.write(target);
        for (int row = 0; row < series.size(); row++) {
            out.writeDouble(series.at(row));
        }
    }

    public static Profile read(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] < 1 || bytes[0] > FORMAT_VERSION) {
            throw new IllegalArgumentException("the stored profile has an unknown format version");
        }
        InputStream body = new ByteArrayInputStream(bytes, 1, bytes.length - 1);
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(body)))) {
            List<Instant> starts = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                starts.add(readInstant(in));
            }
            Instant end = readInstant(in);
            List<Series> series = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                series.add(readSeries(in, starts.size()));
            }
            Map<Integer, Instant> earlyEnds = new HashMap<>();
            for (int left = bytes[0] == 1 ? 0 : in.readInt(); left > 0; left--) {
                earlyEnds.put(in.readInt(), readInstant(in));
            }
            return new Profile(starts, end, series, earlyEnds);
        } catch (IOException damaged) {
            throw new IllegalArgumentException("the stored profile is damaged", damaged);
        }
    }

    private static Instant readInstant(DataInputStream in) throws IOException {
        return Instant.ofEpochSecond(in.readLong(), in.readInt());
    }

    private static Series readSeries(DataInputStream in, int rows) throws IOException {
        String prefix = in.readUTF();
        Series.Kind kind = Arrays.stream(Series.Kind.values())
                .filter(candidate -> candidate.prefix().equals(prefix))
                .findFirst()
                .orElseThrow(() -> new IOException("unknown series " + prefix));
        String target = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = in.readDouble();
        }
        return new Series(kind, target, values);
    }
}

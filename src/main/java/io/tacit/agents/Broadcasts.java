package io.tacit.agents;

import io.tacit.Internal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Which agent broadcast in which round, at one bit for each agent and round.
 *
 * <p>Stored as a version byte, then deflated: the counts of agents and rounds as big-endian ints, and each agent's
 * bitmap of {@code ⌈rounds / 8⌉} bytes, round 0 in the lowest bit.
 */
public final class Broadcasts {
    private static final int FORMAT_VERSION = 1;

    private final int rounds;
    private final List<BitSet> spoke;

    Broadcasts(int rounds, List<BitSet> spoke) {
        this.rounds = rounds;
        this.spoke = List.copyOf(spoke);
    }

    public int agents() {
        return spoke.size();
    }

    public int rounds() {
        return rounds;
    }

    /** The rounds from {@code from}, inclusive, to {@code to}, exclusive, in which the agent broadcast. */
    public IntStream roundsOf(int agent, int from, int to) {
        BitSet bits = spoke.get(agent);
        return IntStream.iterate(
                bits.nextSetBit(from), round -> round >= 0 && round < to, round -> bits.nextSetBit(round + 1));
    }

    public int countOf(int agent) {
        return spoke.get(agent).cardinality();
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(FORMAT_VERSION);
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            out.writeInt(agents());
            out.writeInt(rounds);
            for (BitSet bits : spoke) {
                out.write(Arrays.copyOf(bits.toByteArray(), (rounds + 7) / 8));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static Broadcasts fromBytes(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] != FORMAT_VERSION) {
            throw new IllegalArgumentException("the broadcast log has an unknown format version");
        }
        try (DataInputStream in =
                new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(bytes, 1, bytes.length - 1)))) {
            int agents = in.readInt();
            int rounds = in.readInt();
            List<BitSet> spoke = new ArrayList<>();
            byte[] bitmap = new byte[(rounds + 7) / 8];
            for (int agent = 0; agent < agents; agent++) {
                in.readFully(bitmap);
                spoke.add(BitSet.valueOf(bitmap));
            }
            return new Broadcasts(rounds, spoke);
        } catch (IOException damaged) {
            throw new IllegalArgumentException("the broadcast log is damaged", damaged);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Broadcasts that && rounds == that.rounds && spoke.equals(that.spoke);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rounds, spoke);
    }

    /** These rounds, and then those of a later conversation in which the same agents come first. */
    @Internal
    public Broadcasts followedBy(Broadcasts later) {
        List<BitSet> joined = new ArrayList<>();
        for (int agent = 0; agent < later.agents(); agent++) {
            BitSet bits = agent < agents() ? (BitSet) spoke.get(agent).clone() : new BitSet();
            later.spoke.get(agent).stream().forEach(round -> bits.set(rounds + round));
            joined.add(bits);
        }
        return new Broadcasts(rounds + later.rounds, joined);
    }
}

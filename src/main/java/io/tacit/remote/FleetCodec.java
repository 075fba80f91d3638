package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Sensitivity;
import io.tacit.agents.Total;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The {@link Fleet}'s messages to and from one host, outside the epochs. Each side has its own, which must be told
 * through {@link #heard} of every answer that has passed, so that an agent need not repeat itself.
 */
final class FleetCodec {
    private static final int MOST_STEPS = 1000;

    private final int agents;
    private final int stages;
    private final int quantities;
    private final int pairs;
    private final int[] everybody;

    /** By quantity and then agent. */
    private double[][] lastHeard;

    FleetCodec(SessionRequest request) {
        agents = request.agents().size();
        stages = request.stages();
        quantities = request.quantityCount();
        pairs = stages == 1 ? quantities * quantities : 0;
        everybody = IntStream.range(0, agents).toArray();
        lastHeard = new double[quantities][agents];
    }

    /** The quantities of an introduction, of a report, or of a response at its first step. */
    void heard(double[][] answered) {
        lastHeard = answered;
    }

    void write(FrameWriter out, Fleet.Introduction introduction) {
        out.table(introduction.quantities())
                .columns(introduction.gram(), everybody)
                .total(introduction.range())
                .total(introduction.rangeTimesCost())
                .count(introduction.priced());
    }

    Fleet.Introduction readIntroduction(FrameReader in) {
        return new Fleet.Introduction(
                in.table(quantities, agents),
                in.columns(quantities / stages * quantities, agents, everybody),
                in.total(),
                in.total(),
                in.countUpTo(agents));
    }

    void write(FrameWriter out, Fleet.Announcement announcement) {
        int[] asked = announcement.asked().stream().toArray();
        out.bits(announcement.asked(), agents).columns(announcement.prices(), asked);
        for (double[][] table : new double[][][] {announcement.swings(), announcement.rayPrices()}) {
            out.flag(table.length > 0).columns(table, asked);
        }
    }

    Fleet.Announcement readAnnouncement(FrameReader in) {
        BitSet asked = in.bits(agents);
        int[] columns = asked.stream().toArray();
        return new Fleet.Announcement(
                asked,
                in.columns(quantities, agents, columns),
                in.columns(in.flag() ? quantities : 0, agents, columns),
                in.columns(in.flag() ? quantities : 0, agents, columns));
    }

    void write(FrameWriter out, Fleet.Census census, Fleet.Announcement announcement) {
        out.bits(census.asleep(), agents).total(census.cost()).total(census.regret());
        if (announcement.rayPrices().length > 0) {
            out.total(census.leastAlongRay());
        }
    }

    Fleet.Census readCensus(FrameReader in, Fleet.Announcement announcement) {
        BitSet asleep = in.bits(agents);
        FrameReader.require(
                asleep.stream().allMatch(i -> announcement.asked().get(i) && announcement.swings().length > 0),
                "a sleeper that was not offered sleep");
        return new Fleet.Census(
                asleep, in.total(), in.total(), announcement.rayPrices().length > 0 ? in.total() : Total.ZERO);
    }

    void write(FrameWriter out, Fleet.Probe probe) {
        boolean directed = !Arrays.deepEquals(probe.prices(), probe.direction());
        out.columns(probe.prices(), everybody)
                .optional(directed ? probe.direction() : null, (frame, table) -> frame.columns(table, everybody))
                .count(probe.steps().length)
                .numbers(probe.steps())
                .number(probe.window());
    }

    Fleet.Probe readProbe(FrameReader in) {
        double[][] prices = byQuantity(in);
        Fleet.Probe probe = new Fleet.Probe(
                prices, in.flag() ? byQuantity(in) : prices, in.numbers(in.countUpTo(MOST_STEPS)), in.number());
        FrameReader.require(probe.steps().length > 0, "no trial price");
        return probe;
    }

    /**
     * For each step a bit says which agents speak. The others answer as at the step before, or at the first step with the
     * quantities last heard and no sensitivity.
     */
    void write(FrameWriter out, Fleet.Responses responses) {
        double[][] before = joined(lastHeard, new double[pairs][agents]);
        for (int step = 0; step < responses.quantities().length; step++) {
            double[][] now = joined(responses.quantities()[step], responses.sensitivities()[step]);
            BitSet speaking = new BitSet();
            for (int k = 0; k < now.length; k++) {
                for (int i = 0; i < agents; i++) {
                    if (Double.compare(now[k][i], before[k][i]) != 0) {
                        speaking.set(i);
                    }
                }
            }
            out.bits(speaking, agents).columns(now, speaking.stream().toArray());
            before = now;
        }
        if (stages > 1) {
            BitSet sensitive = new BitSet();
            for (int i = 0; i < agents; i++) {
                Sensitivity entries = responses.staged()[i];
                sensitive.set(i, entries.values().length + entries.linkStages().length > 0);
            }
            out.bits(sensitive, agents);
            sensitive.stream()
                    .mapToObj(i -> responses.staged()[i])
                    .forEach(entries -> out.counts(entries.linkStages())
                            .counts(entries.rows())
                            .counts(entries.columns())
                            .numbers(entries.values()));
        }
    }

    Fleet.Responses readResponses(FrameReader in, int steps) {
        Fleet.Responses responses = new Fleet.Responses(
                new double[steps][][], new double[steps][][], new Sensitivity[stages > 1 ? agents : 0]);
        double[][] before = joined(lastHeard, new double[pairs][agents]);
        for (int step = 0; step < steps; step++) {
            BitSet speaking = in.bits(agents);
            double[][] now = in.columns(before.length, agents, speaking.stream().toArray());
            for (int i = speaking.nextClearBit(0); i < agents; i = speaking.nextClearBit(i + 1)) {
                for (int k = 0; k < now.length; k++) {
                    now[k][i] = before[k][i];
                }
            }
            responses.quantities()[step] = Arrays.copyOf(now, quantities);
            responses.sensitivities()[step] = Arrays.copyOfRange(now, quantities, now.length);
            before = now;
        }
        if (stages > 1) {
            BitSet sensitive = in.bits(agents);
            Arrays.setAll(responses.staged(), i -> sensitive.get(i) ? readSensitivity(in) : Sensitivity.NONE);
        }
        return responses;
    }

    private Sensitivity readSensitivity(FrameReader in) {
        int[] linkStages = in.countsUpTo(stages - 1);
        int[] rows = in.countsUpTo(quantities + linkStages.length - 1);
        int[] columns = in.countsUpTo(quantities + linkStages.length - 1);
        FrameReader.require(rows.length == columns.length, "the wrong length");
        return new Sensitivity(rows, columns, in.numbers(rows.length), linkStages);
    }

    void write(FrameWriter out, Fleet.Adoption adoption) {
        out.columns(adoption.prices(), everybody)
                .columns(adoption.rayPrices(), everybody)
                .number(adoption.window())
                .number(adoption.nextWindow());
    }

    Fleet.Adoption readAdoption(FrameReader in) {
        return new Fleet.Adoption(byQuantity(in), byQuantity(in), in.number(), in.number());
    }

    void write(FrameWriter out, Fleet.Adopted adopted) {
        Fleet.Appraisal appraisal = adopted.appraisal();
        out.total(appraisal.cost()).total(appraisal.least()).total(appraisal.leastAlongRay());
        write(out, adopted.next());
    }

    Fleet.Adopted readAdopted(FrameReader in) {
        return new Fleet.Adopted(new Fleet.Appraisal(in.total(), in.total(), in.total()), readResponses(in, 1));
    }

    private static double[][] joined(double[][] first, double[][] second) {
        double[][] rows = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, rows, first.length, second.length);
        return rows;
    }

    private double[][] byQuantity(FrameReader in) {
        return in.columns(quantities, agents, everybody);
    }
}

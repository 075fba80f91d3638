package io.tacit.formats.psse;

import io.tacit.formats.draft.OptionalEquipment;
import io.tacit.grid.DcLine;
import java.util.List;
import java.util.stream.Stream;

/** The DC lines of a RAW file, and the equipment that neither MATPOWER nor Tacit models. */
final class RawEquipment {
    /** A RAW file gives a DC line a schedule and no limits. MATPOWER lets it move by this share either way. */
    private static final double MARGIN = 0.15;

    /** The value of MDC at which a line's schedule is in amperes. */
    private static final int CURRENT_CONTROL = 2;

    /** The value of TYPE at which a converter's schedule is the MW that it feeds into its bus. */
    private static final int POWER_CONTROL = 2;

    private final RawFile file;
    private final OptionalEquipment equipment;
    private int dcLines;

    RawEquipment(RawFile file, OptionalEquipment equipment) {
        this.file = file;
        this.equipment = equipment;
    }

    void read() {
        file.groups(RawSection.TWO_TERMINAL_DC, first -> 3).forEach(this::addTwoTerminal);
        file.groups(RawSection.VSC_DC, first -> 3).forEach(this::addVoltageSource);
        equipment.warnOfIdle();
        reject("multi-terminal DC lines", file.records(RawSection.MULTI_TERMINAL_DC));
        // A device with no second bus, or in mode 0, moves no active power.
        reject(
                "FACTS devices in series",
                file.records(RawSection.FACTS)
                        .filter(device -> device.whole(2, "J", 0) != 0 && device.inService(3, "MODE")));
        reject("GNE devices", file.records(RawSection.GNE));
        reject(
                "induction machines",
                file.records(RawSection.INDUCTION_MACHINE).filter(machine -> machine.inService(2, "STAT")));
        warn("impedance correction tables are not applied, as in MATPOWER", RawSection.IMPEDANCE_CORRECTION);
        warn(
                "the nodes and breakers within substations are not read; each bus is taken as whole",
                RawSection.SUBSTATION);
    }

    private void addTwoTerminal(List<RawRecord> lines) {
        RawRecord head = lines.get(0);
        int mode = head.whole(1, "MDC", 0);
        double schedule = Math.abs(head.number(3, "SETVL", 0));
        double mw = mode == CURRENT_CONTROL ? schedule * head.number(4, "VSCHD") / 1000 : schedule;
        add(head, lines.get(1), lines.get(2), mw, mode != 0);
    }

    private void addVoltageSource(List<RawRecord> lines) {
        RawRecord head = lines.get(0);
        boolean firstScheduled = lines.get(1).whole(1, "TYPE", 0) == POWER_CONTROL;
        RawRecord scheduled = lines.get(firstScheduled ? 1 : 2);
        RawRecord other = lines.get(firstScheduled ? 2 : 1);
        boolean inService = head.inService(1, "MDC")
                && scheduled.whole(1, "TYPE", 0) == POWER_CONTROL
                && other.whole(1, "TYPE", 0) != 0;
        double mw = scheduled.number(3, "DCSET", 0);
        add(head, mw > 0 ? other : scheduled, mw > 0 ? scheduled : other, Math.abs(mw), inService);
    }

    private void add(RawRecord head, RawRecord sending, RawRecord receiving, double mw, boolean inService) {
        String from = String.valueOf(sending.bus(0, "the converter's bus"));
        String to = String.valueOf(receiving.bus(0, "the converter's bus"));
        equipment.add(
                DcLine.builder("DC" + ++dcLines, from, to)
                        .name(head.name(0))
                        .inService(inService)
                        .minMw(mw - MARGIN * mw)
                        .maxMw(mw + MARGIN * mw)
                        .build(),
                head.place);
    }

    private void reject(String what, Stream<RawRecord> records) {
        records.findFirst().ifPresent(first -> {
            if (equipment.runs(true)) {
                first.place.error("Tacit cannot model " + what + "; without --all-equipment they are left out");
            } else {
                first.place.warn(what + " were left out, as MATPOWER leaves them out");
            }
        });
    }

    private void warn(String message, RawSection section) {
        file.records(section).findFirst().ifPresent(first -> first.place.warn(message));
    }
}

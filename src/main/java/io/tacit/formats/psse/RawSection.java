package io.tacit.formats.psse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The sections of a RAW file in their order, each with the versions that have it there. */
enum RawSection {
    SYSTEM_WIDE(34, 35),
    BUS(30, 35),
    LOAD(30, 35),
    FIXED_SHUNT(31, 35),
    GENERATOR(30, 35),
    BRANCH(30, 35),
    SWITCHING_DEVICE(34, 35),
    TRANSFORMER(30, 35),
    AREA(30, 35),
    TWO_TERMINAL_DC(30, 35),
    VSC_DC(30, 35),
    EARLY_SWITCHED_SHUNT(30, 30),
    IMPEDANCE_CORRECTION(30, 35),
    MULTI_TERMINAL_DC(30, 35),
    MULTI_SECTION_LINE(30, 35),
    ZONE(30, 35),
    INTER_AREA_TRANSFER(30, 35),
    OWNER(30, 35),
    FACTS(30, 35),
    SWITCHED_SHUNT(31, 35),
    GNE(32, 35),
    INDUCTION_MACHINE(33, 35),
    SUBSTATION(34, 35);

    private final int firstVersion;
    private final int lastVersion;

    RawSection(int firstVersion, int lastVersion) {
        this.firstVersion = firstVersion;
        this.lastVersion = lastVersion;
    }

    static List<RawSection> of(int version) {
        return Arrays.stream(values())
                .filter(section -> section.firstVersion <= version && version <= section.lastVersion)
                .toList();
    }

    String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}

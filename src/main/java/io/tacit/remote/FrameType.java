package io.tacit.remote;

import java.util.Arrays;
import java.util.OptionalInt;

/** What a frame is: its second byte, after the protocol's version. */
enum FrameType {
    /** A numbered message: an order, its answer, or rounds in which somebody broadcast. */
    MESSAGE('M'),
    /** One of the equal parts of a numbered message that is too large for the broker. */
    PART('D'),
    /** A numbered message with no content: rounds in which nobody broadcast. */
    SILENCE('S'),
    /** From a party that has waited too long, with the number of the message that it needs next. */
    PROBE('P'),
    /** The answer to a probe, with the same number for the other direction. */
    ALIVE('A'),
    /** The answer to a probe for a session that the owner does not know. */
    UNKNOWN('U'),
    /** An owner cannot go on: with whom, and why. Every version writes it alike, so it can be sent in the reader's. */
    FAULT('F'),
    /** The session is over, with no setpoints, and whether it was solved and has only given way to another. */
    END('E'),
    ROLL_CALL('R'),
    /** The answer to a roll call: the owner's units. */
    PRESENT('H');

    static final int VERSION = 2;

    private final char code;

    FrameType(char code) {
        this.code = code;
    }

    FrameWriter frame() {
        return frame(VERSION);
    }

    FrameWriter frame(int version) {
        return new FrameWriter().count(version).count(code);
    }

    /** The version of a frame that is not in this one. */
    static OptionalInt otherVersion(byte[] frame) {
        return frame.length > 1 && frame[0] > 0 && frame[0] != VERSION ? OptionalInt.of(frame[0]) : OptionalInt.empty();
    }

    /** Worded to follow the owner's name. */
    static String mismatch(int ownersVersion, int operatorsVersion) {
        return "speaks protocol version " + ownersVersion + ", and the operator version " + operatorsVersion
                + " (upgrade " + (ownersVersion < operatorsVersion ? "the owner's agent" : "the operator") + ")";
    }

    static FrameType read(FrameReader in) {
        int version = in.count();
        FrameReader.require(version == VERSION, "protocol version " + version + " in place of " + VERSION);
        int code = in.count();
        return Arrays.stream(values())
                .filter(kind -> kind.code == code)
                .findFirst()
                .orElseThrow(() -> new FrameReader.Malformed("an unknown kind of frame"));
    }
}

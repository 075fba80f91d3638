package io.tacit.remote;

import java.util.Arrays;

/** What a frame is: its second byte, after the protocol's version. */
enum FrameType {
    /** A numbered message: an order, its answer, or rounds in which somebody broadcast. */
    MESSAGE('M'),
    /** A numbered message with no content: rounds in which nobody broadcast. */
    SILENCE('S'),
    /** From a party that has waited too long, with the number of the message that it needs next. */
    PROBE('P'),
    /** The answer to a probe, with the same number for the other direction. */
    ALIVE('A'),
    /** The answer to a probe for a session that the owner does not know. */
    UNKNOWN('U'),
    /** An owner cannot go on: with whom, and why. */
    FAULT('F'),
    /** The session is over, with no setpoints. */
    END('E'),
    ROLL_CALL('R'),
    /** The answer to a roll call: the owner's generators. */
    PRESENT('H');

    static final int VERSION = 1;

    private final char code;

    FrameType(char code) {
        this.code = code;
    }

    FrameWriter frame() {
        return new FrameWriter().count(VERSION).count(code);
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

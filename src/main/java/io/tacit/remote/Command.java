package io.tacit.remote;

import java.util.Arrays;

/** What the operator asks of an owner: the first byte of an order. */
enum Command {
    OPEN('o'),
    INTRODUCE('i'),
    ANNOUNCE('n'),
    RUN_EPOCH('e'),
    RESPOND('r'),
    ADOPT('a'),
    PLANS('p'),
    MARGIN('m'),
    ACCOUNT('c'),
    SETPOINTS('s');

    private final char code;

    Command(char code) {
        this.code = code;
    }

    FrameWriter order() {
        return new FrameWriter().count(code);
    }

    static Command read(FrameReader in) {
        int code = in.count();
        return Arrays.stream(values())
                .filter(call -> call.code == code)
                .findFirst()
                .orElseThrow(() -> new FrameReader.Malformed("an unknown order"));
    }
}

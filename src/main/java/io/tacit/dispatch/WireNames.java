package io.tacit.dispatch;

import java.util.Locale;

/** Spells an enum constant as requests and results do: {@code NOT_CONVERGED} is {@code not-converged}. */
final class WireNames {
    private WireNames() {}

    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

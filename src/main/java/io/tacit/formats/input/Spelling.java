package io.tacit.formats.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Compares names as people type them. */
public final class Spelling {
    private static final int MOST_EDITS = 2;
    private static final int LETTERS_PER_EDIT = 4;

    private Spelling() {}

    /** Letters and digits alone, in lower case: {@code Max (MW)} and {@code max_mw} are both {@code maxmw}. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        name.toLowerCase(Locale.ROOT)
                .replace('²', '2')
                .replace('₂', '2')
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** The known name that this one is most likely a misspelling of. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String typed = key(name);
        return known.stream()
                .filter(candidate -> Math.abs(key(candidate).length() - typed.length()) <= MOST_EDITS)
                .filter(candidate -> distance(typed, key(candidate))
                        <= Math.min(MOST_EDITS, key(candidate).length() / LETTERS_PER_EDIT))
                .min(Comparator.comparingInt(candidate -> distance(typed, key(candidate))));
    }

    /** The fewest letters to add, drop, change or swap. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                boolean swap =
                        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
                cost[i][j] = Math.min(
                        swap ? Math.min(changed, cost[i - 2][j - 2] + 1) : changed,
                        Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
            }
        }
        return cost[a.length()][b.length()];
    }
}

package io.tacit.formats.heading;

import io.tacit.formats.input.Spelling;
import io.tacit.formats.sheet.Conversion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The columns of one kind of table. A heading is one of a column's words, and then perhaps a unit. */
final class Vocabulary {
    private static final int LONGEST_WORD = 40;

    private record Word(String name, Quantity quantity, int rank, boolean needsUnit, boolean doubtful) {}

    private final Map<String, Quantity> quantities = new LinkedHashMap<>();
    private final Map<String, String> exact = new HashMap<>();
    private final Map<String, List<Word>> words = new HashMap<>();

    /**
     * Adds a column.
     *
     * @param spellings its name, and then other spellings that mean nothing else
     * @param synonyms the likeliest first. One that ends in {@code !} counts only with a unit, and one that ends in
     *     {@code ?} is read with a warning if it has none
     */
    Vocabulary with(String spellings, Quantity quantity, String synonyms) {
        String[] spelled = spellings.split(" ", -1);
        String name = spelled[0];
        quantities.put(name, quantity);
        for (String spelling : spelled) {
            exact.put(Spelling.key(spelling), name);
            add(spelling, new Word(name, quantity, Meaning.EXACT, true, false));
        }
        int rank = Meaning.SYNONYM;
        for (String synonym : synonyms.isEmpty() ? new String[0] : synonyms.split(" ", -1)) {
            add(synonym, new Word(name, quantity, rank++, synonym.endsWith("!"), synonym.endsWith("?")));
        }
        return this;
    }

    Vocabulary with(String spellings, String synonyms) {
        return with(spellings, Quantity.PLAIN, synonyms);
    }

    Vocabulary with(String spellings) {
        return with(spellings, "");
    }

    private void add(String spelling, Word word) {
        // A name that ends in its unit takes no second one.
        if (word.rank() > Meaning.EXACT || !spelling.matches(".*_(mwh?|h|min|mw2h|pu|mmbtu|hours|degrees)")) {
            words.computeIfAbsent(Spelling.key(spelling), unused -> new ArrayList<>())
                    .add(word);
        }
    }

    List<String> names() {
        return List.copyOf(quantities.keySet());
    }

    Quantity quantityOf(String name) {
        return quantities.getOrDefault(name, Quantity.PLAIN);
    }

    /** {@code Ramp (MW)} and {@code Cost ($)} do not say per what. */
    private static boolean isHalfAUnit(String unit, Word word) {
        return word.quantity() == Quantity.RAMP
                ? unit.equals("mw")
                : word.name().matches("(cost|fuel|vom)_.*")
                        && Quantity.MONEY.conversion(unit).isPresent();
    }

    Optional<Meaning> meaning(String heading) {
        String key = Quantity.key(heading);
        String name = exact.getOrDefault(key, heading.contains("%") ? null : exact.get(Spelling.key(heading)));
        if (name != null) {
            return Optional.of(new Meaning(name, Conversion.SAME, Meaning.EXACT, false));
        }
        for (int split = Math.min(key.length(), LONGEST_WORD); split > 0; split--) {
            String unit = key.substring(split);
            for (Word word : words.getOrDefault(key.substring(0, split), List.of())) {
                boolean unstated = unit.isEmpty() || isHalfAUnit(unit, word);
                Optional<Conversion> conversion = unstated
                        ? Optional.of(Conversion.UNSTATED).filter(unused -> !word.needsUnit())
                        : word.quantity().conversion(unit);
                if (conversion.isPresent()) {
                    return Optional.of(
                            new Meaning(word.name(), conversion.get(), word.rank(), word.doubtful() && unstated));
                }
            }
        }
        return Optional.empty();
    }
}

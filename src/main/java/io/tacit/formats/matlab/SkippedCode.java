package io.tacit.formats.matlab;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Passes over a statement or block that cannot be evaluated, and finds every variable and field that it may change. */
final class SkippedCode {
    private static final Set<String> CONDITIONS = Set.of("if", "elseif", "while", "switch", "case");
    private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}");
    private static final Set<String> LOOPS = Set.of("for", "parfor");
    private static final Set<String> PREFIXES = Set.of("else", "otherwise", "try");
    private static final Set<String> HARMLESS =
            Set.of("break", "continue", "catch", "clc", "disp", "display", "fprintf", "printf", "warning");

    /** Functions that can change a variable which the statement does not name. */
    private static final Set<String> UNTRACEABLE = Set.of("eval", "evalc", "evalin", "assignin", "feval", "run");

    private final Tokenizer tokens;
    private final List<List<String>> targets = new ArrayList<>();
    private int blocks;

    private SkippedCode(Tokenizer tokens) {
        this.tokens = tokens;
    }

    /** Each target as a variable and its fields. Empty if the code never ends, or may do more than assign. */
    static Optional<List<List<String>>> targets(Tokenizer tokens) {
        SkippedCode code = new SkippedCode(tokens);
        do {
            if (!code.skipStatement()) {
                return Optional.empty();
            }
        } while (code.blocks > 0);
        return Optional.of(code.targets);
    }

    private boolean skipStatement() {
        Token first = tokens.peek();
        if (first.kind() == Token.Kind.FILE_END) {
            return false;
        }
        blocks += first.isAny(Script.BLOCK_OPENERS) ? 1 : first.isAny(Script.BLOCK_ENDS) ? -1 : 0;
        if (first.endsStatement() || first.isAny(Script.BLOCK_ENDS) || first.isAny(PREFIXES)) {
            tokens.take();
            return true;
        }
        List<Token> left = new ArrayList<>();
        int assignments = 0;
        Deque<String> closers = new ArrayDeque<>();
        Token previous = first;
        while (!closers.isEmpty() || !(tokens.peek().endsStatement() || closesBlock(tokens.peek(), previous))) {
            previous = tokens.take();
            if (depthChange(previous) > 0) {
                closers.push(Objects.requireNonNull(CLOSERS.get(previous.text())));
            }
            if ((depthChange(previous) < 0 && !previous.text().equals(closers.poll()))
                    || previous.kind() == Token.Kind.FILE_END
                    || previous.isAny(UNTRACEABLE)
                    || isOpenQuote(previous)) {
                return false;
            }
            if (previous.is("=")) {
                assignments++;
            } else if (assignments == 0) {
                left.add(previous);
            }
        }
        if (assignments == 0) {
            return first.isAny(CONDITIONS) || first.isAny(HARMLESS);
        }
        // A second assignment, or one after a condition, is a body on the same line with no comma before it.
        return assignments == 1
                && !first.isAny(CONDITIONS)
                && addTargets(first.isAny(LOOPS) ? left.subList(1, left.size()) : left);
    }

    private static boolean closesBlock(Token token, Token previous) {
        return token.isAny(Script.BLOCK_ENDS) && !previous.is(".");
    }

    /** A transpose has no space before it. */
    private static boolean isOpenQuote(Token token) {
        return token.is("\"") || (token.is("'") && token.spaceBefore());
    }

    private static int depthChange(Token token) {
        if (token.is("(") || token.is("[") || token.is("{")) {
            return 1;
        }
        return token.is(")") || token.is("]") || token.is("}") ? -1 : 0;
    }

    /** One target, or several within brackets. Names in an index are only read. */
    private boolean addTargets(List<Token> left) {
        int known = targets.size();
        int level = left.isEmpty() ? 0 : depthChange(left.get(0));
        int brackets = 0;
        for (int k = 0; k < left.size(); k++) {
            brackets += depthChange(left.get(k));
            if (brackets == level
                    && isName(left, k)
                    && (k == 0 || !left.get(k - 1).is("."))) {
                List<String> path = new ArrayList<>(List.of(left.get(k).text()));
                for (int field = k + 2;
                        isName(left, field) && left.get(field - 1).is(".");
                        field += 2) {
                    path.add(left.get(field).text());
                }
                targets.add(path);
            }
        }
        return targets.size() > known;
    }

    private static boolean isName(List<Token> tokens, int position) {
        return position < tokens.size() && tokens.get(position).kind() == Token.Kind.NAME;
    }
}

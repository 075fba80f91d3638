package io.tacit.formats.matlab;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Splits source into tokens, without comments or continuations. It refuses nothing, since a skipped branch may hold anything. */
final class Tokenizer {
    private static final Set<String> PAIRS = Set.of(".*", "./", ".^", ".'", "==", "~=", "!=", "<=", ">=", "&&", "||");
    private static final Set<String> CLOSERS = Set.of(")", "]", "}", "'", ".'");

    private static final double[] NO_NUMBERS = {};
    private static final int USUAL_COLUMNS = 32;

    private final String source;
    private int position;
    private int line = 1;
    private Token next;
    private final Deque<Token> lookedAhead = new ArrayDeque<>();
    private boolean afterOperand;

    /** Every line of the source ends in a line feed alone. */
    Tokenizer(String source) {
        this.source = source;
        next = scan();
    }

    /** Gives the means to come back to the next token. */
    Runnable bookmark() {
        int markedPosition = position;
        int markedLine = line;
        Token markedNext = next;
        List<Token> markedAhead = List.copyOf(lookedAhead);
        boolean markedAfterOperand = afterOperand;
        return () -> {
            position = markedPosition;
            line = markedLine;
            next = markedNext;
            lookedAhead.clear();
            lookedAhead.addAll(markedAhead);
            afterOperand = markedAfterOperand;
        };
    }

    Token peek() {
        return next;
    }

    /** Whether the bracket that is open closes with no comma of its own: whether an index stands alone. */
    boolean closesBeforeComma() {
        Iterator<Token> known = lookedAhead.iterator();
        Deque<Token> fresh = new ArrayDeque<>();
        int depth = 0;
        Token token = next;
        while (token.kind() != Token.Kind.FILE_END && !(depth == 0 && (token.is(",") || token.is(")")))) {
            depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
            if (known.hasNext()) {
                token = known.next();
            } else {
                token = scan();
                fresh.add(token);
            }
        }
        lookedAhead.addAll(fresh);
        return !token.is(",");
    }

    Token take() {
        Token taken = next;
        next = lookedAhead.isEmpty() ? scan() : lookedAhead.pop();
        return taken;
    }

    /**
     * Takes the next line end, and gives the numbers of the row after it if that holds nothing else. Nearly all of a large
     * case is such rows, which need no tokens. For any other row it takes only the line end, and gives none.
     */
    double[] takeLineEndAndPlainRow() {
        int start = position;
        double[] row = lookedAhead.isEmpty() ? plainRow() : NO_NUMBERS;
        if (row.length == 0) {
            position = start;
        }
        take();
        return row;
    }

    private double[] plainRow() {
        double[] row = new double[USUAL_COLUMNS];
        int count = 0;
        while (true) {
            while (isBlank(at(position))) {
                position++;
            }
            char first = at(position);
            if (first == ';' || first == '\n' || first == '%') {
                return Arrays.copyOf(row, count);
            }
            int start = position;
            position += first == '-' ? 1 : 0;
            if (!isDigit(at(position)) || (count > 0 && !isBlank(at(start - 1)))) {
                return NO_NUMBERS;
            }
            skipNumber();
            row = count < row.length ? row : Arrays.copyOf(row, 2 * count);
            row[count++] = number(source.substring(start, position));
        }
    }

    /** MATLAB also writes an exponent with a d. */
    static double number(String text) {
        return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    }

    boolean accept(String word) {
        boolean found = next.is(word);
        if (found) {
            take();
        }
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw next.unexpected("'" + word + "'");
        }
    }

    String name() {
        if (next.kind() != Token.Kind.NAME) {
            throw next.unexpected("a name");
        }
        return take().text();
    }

    private Token scan() {
        boolean spaced = skipBlanks();
        int start = position;
        if (position >= source.length()) {
            return new Token(Token.Kind.FILE_END, "", line, spaced, true);
        }
        char first = source.charAt(position);
        if (first == '\n') {
            position++;
            afterOperand = false;
            return new Token(Token.Kind.LINE_END, "\n", line++, spaced, true);
        }
        Token.Kind kind = advanceOver(first, spaced);
        String text = source.substring(start, position);
        afterOperand = kind != Token.Kind.SYMBOL || CLOSERS.contains(text);
        if (kind == Token.Kind.TEXT) {
            String quote = String.valueOf(first);
            text = text.substring(1, text.length() - 1).replace(quote + quote, quote);
        }
        return new Token(kind, text, line, spaced, isBlank(at(position)));
    }

    private Token.Kind advanceOver(char first, boolean spaced) {
        if (isDigit(first) || (first == '.' && isDigit(at(position + 1)))) {
            skipNumber();
            return Token.Kind.NUMBER;
        }
        if (Character.isLetter(first)) {
            while (Character.isLetterOrDigit(at(position)) || at(position) == '_') {
                position++;
            }
            return Token.Kind.NAME;
        }
        boolean opensText = first == '"' || (first == '\'' && (spaced || !afterOperand));
        if (opensText && skipText(first)) {
            return Token.Kind.TEXT;
        }
        position += PAIRS.contains("" + first + at(position + 1)) ? 2 : 1;
        return Token.Kind.SYMBOL;
    }

    private void skipNumber() {
        skipDigits();
        if (at(position) == '.' && "*/^'".indexOf(at(position + 1)) < 0 && !source.startsWith("...", position)) {
            position++;
            skipDigits();
        }
        if ("eEdD".indexOf(at(position)) >= 0) {
            int digits = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
            if (isDigit(at(digits))) {
                position = digits;
                skipDigits();
            }
        }
    }

    private void skipDigits() {
        while (isDigit(at(position))) {
            position++;
        }
    }

    private boolean skipText(char quote) {
        for (int end = position + 1; at(end) != '\n'; end++) {
            if (at(end) == quote && at(++end) != quote) {
                position = end;
                return true;
            }
        }
        return false;
    }

    private boolean skipBlanks() {
        int start = position;
        while (position < source.length()) {
            char here = source.charAt(position);
            if (isBlank(here)) {
                position++;
            } else if (here == '%' || here == '#') {
                skipComment();
            } else if (here == '.' && source.startsWith("...", position)) {
                position = lineEnd() + 1;
                line++;
            } else {
                break;
            }
        }
        return position > start;
    }

    /** A block comment's markers stand alone on their lines, and blocks nest. */
    private void skipComment() {
        int opened = line;
        position = source.lastIndexOf('\n', position) + 1;
        for (int depth = 0; ; position++, line++) {
            String whole = source.substring(position, lineEnd()).strip();
            position = lineEnd();
            if (whole.equals("%{") || whole.equals("#{")) {
                depth++;
            } else if (whole.equals("%}") || whole.equals("#}")) {
                depth--;
            }
            if (depth <= 0) {
                return;
            }
            if (position >= source.length()) {
                throw new MatlabException(opened, "this block comment is never closed by a line holding only %}");
            }
        }
    }

    private int lineEnd() {
        int end = source.indexOf('\n', position);
        return end < 0 ? source.length() : end;
    }

    private char at(int index) {
        return index < source.length() ? source.charAt(index) : '\n';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\f' || (c > 127 && Character.isSpaceChar(c));
    }
}

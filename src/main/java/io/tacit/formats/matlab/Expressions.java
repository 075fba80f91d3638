package io.tacit.formats.matlab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Evaluates expressions as it parses them, with MATLAB's precedence. */
final class Expressions {
    private static final Map<String, Integer> PRECEDENCE =
            precedence("||", "&&", "|", "&", "== ~= != < <= > >=", ":", "+ -", "* / .* ./");
    private static final Set<String> PREFIXES = Set.of("-", "+", "~", "!");
    private static final Set<String> POWERS = Set.of("^", ".^");
    private static final Set<String> TRANSPOSES = Set.of("'", ".'");

    private static final int NO_INDEX = -1;

    private final Tokenizer tokens;
    private final Map<String, Value> variables;
    private final ScriptLimits limits;
    private final Arithmetic arithmetic;
    private final Functions functions;

    /** Directly within square or curly brackets, where a space separates elements. */
    private boolean inList;

    /** What {@code end} stands for in the index being read. */
    private int end = NO_INDEX;

    Expressions(Tokenizer tokens, Map<String, Value> variables, ScriptLimits limits) {
        this.tokens = tokens;
        this.variables = variables;
        this.limits = limits;
        arithmetic = new Arithmetic(limits);
        functions = new Functions(limits);
    }

    private static Map<String, Integer> precedence(String... loosestFirst) {
        Map<String, Integer> levels = new HashMap<>();
        for (int level = 0; level < loosestFirst.length; level++) {
            for (String operator : loosestFirst[level].split(" ", -1)) {
                levels.put(operator, level);
            }
        }
        return levels;
    }

    Value evaluate() {
        return binary(0);
    }

    /** Forgets the brackets that a failed statement left open. */
    void reset() {
        inList = false;
        end = NO_INDEX;
    }

    private Value binary(int loosest) {
        Value left = prefixed(true);
        for (int level = nextLevel(); level >= loosest; level = nextLevel()) {
            String operator = tokens.take().text();
            Matrix right = Matrix.from(binary(level + 1));
            if (!operator.equals(":")) {
                left = arithmetic.apply(operator, Matrix.from(left), right);
            } else if (tokens.accept(":")) {
                double last = Matrix.from(binary(level + 1)).scalar();
                left = arithmetic.range(Matrix.from(left).scalar(), right.scalar(), last);
            } else {
                left = arithmetic.range(Matrix.from(left).scalar(), 1, right.scalar());
            }
        }
        return left;
    }

    /** The precedence of the next token, or -1 if it is no operator here. */
    private int nextLevel() {
        Token next = tokens.peek();
        if (next.kind() != Token.Kind.SYMBOL) {
            return -1;
        }
        boolean signsNextElement = inList && next.isAny(PREFIXES) && next.spaceBefore() && !next.spaceAfter();
        return signsNextElement ? -1 : PRECEDENCE.getOrDefault(next.text(), -1);
    }

    /** Powers bind tighter than a sign, and group from the left, so an exponent takes none of its own. */
    private Value prefixed(boolean withPowers) {
        if (!tokens.peek().isAny(PREFIXES)) {
            return withPowers ? powers() : operand();
        }
        Token sign = tokens.take();
        Matrix operand = Matrix.from(limits.nested(() -> prefixed(withPowers)));
        return sign.is("+") || sign.is("-")
                ? arithmetic.map(operand, x -> sign.is("-") ? 0 - x : x)
                : arithmetic.map(operand, x -> x == 0 ? 1 : 0).logical(true);
    }

    private Value powers() {
        Value value = operand();
        while (tokens.peek().kind() == Token.Kind.SYMBOL) {
            if (tokens.peek().isAny(POWERS)) {
                value = arithmetic.apply(tokens.take().text(), Matrix.from(value), Matrix.from(prefixed(false)));
            } else if (tokens.peek().isAny(TRANSPOSES) && !tokens.peek().spaceBefore()) {
                tokens.take();
                value = arithmetic.transpose(value);
            } else {
                break;
            }
        }
        return value;
    }

    private Value operand() {
        Token token = tokens.take();
        if (token.kind() == Token.Kind.NUMBER) {
            return Matrix.of(Tokenizer.number(token.text()));
        }
        if (token.kind() == Token.Kind.TEXT) {
            return new Value.Text(token.text());
        }
        if (token.kind() == Token.Kind.NAME) {
            return token.is("end") && end != NO_INDEX ? Matrix.of(end) : named(token);
        }
        return switch (token.text()) {
            case "(" -> within(false, ")", this::evaluate);
            case "[" -> within(true, "]", () -> matrix(token));
            case "{" -> within(true, "}", () -> cells(token));
            default -> throw token.unexpected("a value");
        };
    }

    private <T> T within(boolean list, String closer, Supplier<T> content) {
        boolean outer = inList;
        inList = list;
        T result = limits.nested(content);
        inList = outer;
        tokens.expect(closer);
        return result;
    }

    private Value named(Token name) {
        Value value = variables.get(name.text());
        if (value == null) {
            if (!Functions.has(name.text())) {
                throw Functions.unknown(name);
            }
            return functions.call(name.text(), opens("(") ? within(false, ")", this::arguments) : List.of());
        }
        while (!(value instanceof Value.Unknown) && tokens.accept(".")) {
            String field = tokens.name();
            value = value instanceof Value.Struct struct ? struct.fields().get(field) : null;
            if (value == null) {
                throw new MatlabException(name.line(), "'" + name.text() + "' has no field '" + field + "' yet");
            }
        }
        if (value instanceof Value.Unknown unknown) {
            throw unknown.refusal();
        }
        return opens("(") ? subscripts(Matrix.from(value)).read(Matrix.from(value)) : value;
    }

    private boolean opens(String bracket) {
        return !(inList && tokens.peek().spaceBefore()) && tokens.accept(bracket);
    }

    private List<Matrix> arguments() {
        List<Matrix> arguments = new ArrayList<>();
        if (!tokens.peek().is(")")) {
            do {
                arguments.add(Matrix.from(evaluate()));
            } while (tokens.accept(","));
        }
        return arguments;
    }

    /** Reads the indexes into a matrix, after their opening bracket. */
    Subscripts subscripts(Matrix indexed) {
        int outer = end;
        List<Matrix> indexes = within(false, ")", () -> indexes(indexed));
        end = outer;
        return new Subscripts(indexes, limits);
    }

    private List<Matrix> indexes(Matrix indexed) {
        List<Matrix> indexes = new ArrayList<>();
        do {
            end = !indexes.isEmpty() ? indexed.columns() : tokens.closesBeforeComma() ? indexed.size() : indexed.rows();
            indexes.add(
                    tokens.accept(":")
                            ? Matrix.from(arithmetic.transpose(arithmetic.range(1, 1, end)))
                            : Matrix.from(evaluate()));
        } while (tokens.accept(","));
        return indexes;
    }

    private Value matrix(Token opener) {
        MatrixLiteral literal = new MatrixLiteral(limits);
        elements(opener, "]", literal::add, literal::endRow);
        return literal.build();
    }

    private Value cells(Token opener) {
        List<List<Value>> rows = new ArrayList<>();
        List<Value> row = new ArrayList<>();
        elements(opener, "}", row::add, line -> {
            if (!row.isEmpty()) {
                rows.add(List.copyOf(row));
                row.clear();
            }
        });
        return new Value.Cells(rows);
    }

    /** Passes on each element, and at the end of each row the line on which it began. */
    private void elements(Token opener, String closer, Consumer<Value> element, IntConsumer endRow) {
        int rowLine = 0;
        for (Token next = tokens.peek(); !next.is(closer); next = tokens.peek()) {
            if (next.kind() == Token.Kind.FILE_END) {
                throw new MatlabException(
                        opener.line(), "this '" + opener.text() + "' is never closed; is the file cut short?");
            }
            if (next.kind() == Token.Kind.LINE_END || next.is(";")) {
                endRow.accept(rowLine);
                rowLine = 0;
                if (next.is(";") || !closer.equals("]")) {
                    tokens.take();
                } else {
                    double[] plain = tokens.takeLineEndAndPlainRow();
                    element.accept(Matrix.of(plain));
                    rowLine = plain.length == 0 ? 0 : next.line() + 1;
                }
                continue;
            }
            rowLine = rowLine == 0 ? next.line() : rowLine;
            element.accept(evaluate());
            Token after = tokens.peek();
            if (!tokens.accept(",") && !after.spaceBefore() && !after.endsStatement() && !after.is(closer)) {
                throw after.unexpected("a space, a comma or '" + closer + "'");
            }
        }
        endRow.accept(rowLine);
    }
}

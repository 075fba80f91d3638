package io.tacit.formats.matlab;

import io.tacit.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates a case file's statements: assignments, MATPOWER's column names and {@code if}. Nothing else is ever run. */
public final class Script {
    /** The field in which a call of {@code toggle_dcline} leaves its "on" or "off". */
    @Internal
    public static final String DC_LINE_SWITCH = "toggle_dcline";

    static final Set<String> BLOCK_OPENERS = Set.of("if", "for", "parfor", "while", "switch", "try", "spmd");
    static final Set<String> BLOCK_ENDS =
            Set.of("end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch", "endfunction");
    private static final Set<String> BRANCHES = Set.of("else", "elseif");
    private static final Set<String> ASSIGNMENT_STARTS = Set.of("=", ".", "(", "{");

    private final Tokenizer tokens;
    private final ScriptLimits limits;
    private final Value.Struct variables = Value.Struct.empty();
    private final Expressions expressions;
    private final boolean lenient;
    private boolean returned;

    /**
     * What a file leaves behind.
     *
     * @param outputs the variables that its function returns; empty for a plain script or a saved workspace
     */
    public record Workspace(Map<String, Value> variables, List<String> outputs) {}

    private Script(String source, boolean lenient) {
        this.lenient = lenient;
        tokens = new Tokenizer(source);
        limits = new ScriptLimits(source.length());
        expressions = new Expressions(tokens, variables.fields(), limits);
    }

    /** Throws {@link MatlabException} at the first statement that it cannot evaluate. Lines end in a line feed alone. */
    public static Workspace evaluate(String source) {
        return new Script(source, false).run();
    }

    /** The same, but code that can only assign is passed over if it fails, and leaves {@link Value.Unknown} in its targets. */
    @Internal
    public static Workspace evaluateWherePossible(String source) {
        return new Script(source, true).run();
    }

    private Workspace run() {
        try {
            return file();
        } catch (MatlabException problem) {
            throw located(problem).refusal();
        }
    }

    private Value.Unknown located(MatlabException problem) {
        return new Value.Unknown(
                problem.line() > 0 ? problem.line() : tokens.peek().line(), problem.reason());
    }

    private Workspace file() {
        skipSeparators();
        List<String> outputs = tokens.accept("function") ? signature() : List.of();
        statements();
        if (!returned) {
            if (tokens.peek().isAny(BLOCK_ENDS)) {
                tokens.take();
                skipSeparators();
            }
            // Further functions may follow. A call to one has been refused by now, so they have no effect.
            if (tokens.peek().kind() != Token.Kind.FILE_END && !(tokens.peek().is("function") && !outputs.isEmpty())) {
                throw tokens.peek().unexpected("the end of the file");
            }
        }
        return new Workspace(variables.fields(), outputs);
    }

    private List<String> signature() {
        List<String> outputs = tokens.accept("[") ? names() : List.of(tokens.name());
        // The function's own name is often a file's name, with hyphens or dots.
        while (tokens.peek().kind() != Token.Kind.LINE_END
                && tokens.peek().kind() != Token.Kind.FILE_END
                && !tokens.peek().is(";")) {
            tokens.take();
        }
        return outputs;
    }

    private List<String> names() {
        List<String> names = new ArrayList<>();
        while (!tokens.accept("]")) {
            names.add(tokens.accept("~") ? "~" : tokens.name());
            tokens.accept(",");
        }
        return names;
    }

    /** Up to the word that ends the block, which is left unread. */
    private Token statements() {
        for (skipSeparators(); !returned && !endsBlock(tokens.peek()); skipSeparators()) {
            Runnable rewind = tokens.bookmark();
            try {
                statement();
                if (!returned && !tokens.peek().endsStatement() && !endsBlock(tokens.peek())) {
                    throw tokens.peek().unexpected("the end of the statement");
                }
            } catch (MatlabException problem) {
                Value.Unknown unknown = located(problem);
                if (!lenient) {
                    throw problem;
                }
                rewind.run();
                expressions.reset();
                SkippedCode.targets(tokens).orElseThrow(unknown::refusal).forEach(path -> forget(path, unknown));
            }
        }
        return tokens.peek();
    }

    /** What is already unknown keeps its first reason. */
    private void forget(List<String> path, Value.Unknown unknown) {
        Value.Struct owner = variables;
        int last = Math.min(path.size() - 1, ScriptLimits.MOST_NESTING);
        int depth = 0;
        while (depth < last
                && owner.fields().compute(path.get(depth), (unused, old) -> isUnset(old) ? Value.Struct.empty() : old)
                        instanceof Value.Struct inner) {
            owner = inner;
            depth++;
        }
        owner.fields().compute(path.get(depth), (unused, old) -> old instanceof Value.Unknown ? old : unknown);
    }

    private static boolean endsBlock(Token token) {
        return token.kind() == Token.Kind.FILE_END
                || token.isAny(BLOCK_ENDS)
                || token.isAny(BRANCHES)
                || token.is("function");
    }

    private void skipSeparators() {
        while (tokens.peek().endsStatement() && tokens.peek().kind() != Token.Kind.FILE_END) {
            tokens.take();
        }
    }

    private void statement() {
        Token first = tokens.take();
        if (first.is("if")) {
            conditional(first);
        } else if (first.is("return")) {
            returned = true;
        } else if (first.is("define_constants")) {
            skipEmptyArguments();
            ColumnNames.defineAll(variables.fields());
        } else if (first.is("[")) {
            assignColumnNames();
        } else if (first.isAny(BLOCK_OPENERS)) {
            throw new MatlabException(
                    first.line(), "'" + first.text() + "' is not supported; of MATLAB's blocks, only 'if' is");
        } else if (first.kind() != Token.Kind.NAME) {
            throw first.unexpected("an assignment");
        } else if (isAssignment(first)) {
            assign(first);
        } else if (!variables.fields().containsKey(first.text())) {
            throw Functions.unknown(first);
        }
    }

    private boolean isAssignment(Token name) {
        Token next = tokens.peek();
        boolean call = next.is("(") && !variables.fields().containsKey(name.text());
        return next.isAny(ASSIGNMENT_STARTS) && !call;
    }

    private void skipEmptyArguments() {
        if (tokens.accept("(")) {
            tokens.expect(")");
        }
    }

    private void assignColumnNames() {
        List<String> names = names();
        tokens.expect("=");
        Token function = tokens.take();
        List<Integer> values = ColumnNames.returnedBy(function.text()).orElseThrow(() -> Functions.unknown(function));
        skipEmptyArguments();
        if (names.size() > values.size()) {
            throw new MatlabException(function.line(), function.text() + " returns only " + values.size() + " values");
        }
        for (int k = 0; k < names.size(); k++) {
            variables.fields().put(names.get(k), Matrix.of(values.get(k)));
        }
    }

    private void assign(Token variable) {
        Value.Struct owner = variables;
        String name = variable.text();
        for (int depth = 0; tokens.accept("."); depth++) {
            Value inner = owner.fields().compute(name, (unused, old) -> isUnset(old) ? Value.Struct.empty() : old);
            if (!(inner instanceof Value.Struct struct) || depth >= ScriptLimits.MOST_NESTING) {
                throw new MatlabException("'" + name + "' cannot be given a field");
            }
            owner = struct;
            name = tokens.name();
        }
        owner.fields().put(name, assigned(owner.fields().getOrDefault(name, new Matrix(0, 0))));
    }

    private static boolean isUnset(@Nullable Value value) {
        return value == null || (value instanceof Matrix matrix && matrix.size() == 0);
    }

    /** Reads the rest of an assignment, and gives what the target holds after it. */
    private Value assigned(Value old) {
        if (tokens.accept("(")) {
            Subscripts subscripts = expressions.subscripts(Matrix.from(old));
            return subscripts.write(Matrix.from(old), Matrix.from(rightSide()));
        }
        return tokens.accept("{") ? withCell(old) : rightSide();
    }

    private Value withCell(Value old) {
        double index = Matrix.from(expressions.evaluate()).scalar();
        tokens.expect("}");
        if (!(old instanceof Value.Cells cells)
                || !(index >= 1 && index <= cells.rows().size() + 1)
                || index != Math.rint(index)) {
            throw new MatlabException("only an existing row of a cell array, or the next one, can be assigned");
        }
        List<Value> row = new ArrayList<>(List.of(rightSide()));
        if (index > cells.rows().size()) {
            cells.rows().add(row);
        } else {
            List<Value> before = cells.rows().set((int) index - 1, row);
            limits.spend(before.size());
            row.addAll(before.subList(1, before.size()));
        }
        return cells;
    }

    private Value rightSide() {
        tokens.expect("=");
        return tokens.accept(DC_LINE_SWITCH) ? toggledCase() : limits.copy(expressions.evaluate());
    }

    private Value toggledCase() {
        tokens.expect("(");
        Value toggled = limits.copy(expressions.evaluate());
        tokens.expect(",");
        Value state = expressions.evaluate();
        tokens.expect(")");
        if (!(toggled instanceof Value.Struct mpc)
                || !(state instanceof Value.Text word)
                || !Set.of("on", "off").contains(word.text().toLowerCase(Locale.ROOT))) {
            throw new MatlabException("toggle_dcline takes a case, and 'on' or 'off'");
        }
        mpc.fields().put(DC_LINE_SWITCH, new Value.Text(word.text().toLowerCase(Locale.ROOT)));
        return mpc;
    }

    private void conditional(Token opener) {
        boolean taken = false;
        Token word = opener;
        while (!word.isAny(BLOCK_ENDS)) {
            if (!taken
                    && (word.is("else")
                            || holds(Matrix.from(expressions.evaluate()).scalar()))) {
                taken = true;
                limits.nested(this::statements);
            } else {
                skipBranch();
            }
            if (returned) {
                return;
            }
            word = tokens.take();
            if (!word.isAny(BLOCK_ENDS) && !word.isAny(BRANCHES)) {
                throw new MatlabException(opener.line(), "this 'if' has no 'end'");
            }
        }
    }

    private static boolean holds(double condition) {
        if (Double.isNaN(condition)) {
            throw new MatlabException("the condition is NaN");
        }
        return condition != 0;
    }

    /** Within brackets {@code end} is an index, and after a dot any word is a field. */
    private void skipBranch() {
        int blocks = 0;
        int brackets = 0;
        boolean startsStatement = true;
        for (Token next = tokens.peek(); next.kind() != Token.Kind.FILE_END; next = tokens.peek()) {
            boolean closes = brackets == 0 && next.isAny(BLOCK_ENDS);
            if (blocks == 0 && (closes || (brackets == 0 && next.isAny(BRANCHES)))) {
                return;
            }
            tokens.take();
            if (closes) {
                blocks--;
            } else if (startsStatement && next.isAny(BLOCK_OPENERS)) {
                blocks++;
            } else if (next.is("(") || next.is("[") || next.is("{")) {
                brackets++;
            } else if (next.is(")") || next.is("]") || next.is("}")) {
                brackets = Math.max(0, brackets - 1);
            } else if (next.kind() == Token.Kind.LINE_END) {
                brackets = 0;
            } else if (next.is(".") && tokens.peek().kind() == Token.Kind.NAME) {
                tokens.take();
            }
            startsStatement = next.endsStatement() || next.is("else") || next.is("try");
        }
    }
}

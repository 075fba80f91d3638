package io.tacit.formats.matlab;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The functions that a case file may call. All are pure. */
final class Functions {
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi", Math.PI,
            "eps", Math.ulp(1.0),
            "Inf", Double.POSITIVE_INFINITY,
            "inf", Double.POSITIVE_INFINITY,
            "NaN", Double.NaN,
            "nan", Double.NaN);

    private static final Map<String, DoubleUnaryOperator> OF_ONE = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("abs", Math::abs),
            Map.entry("sign", Math::signum),
            Map.entry("exp", StrictMath::exp),
            Map.entry("log", StrictMath::log),
            Map.entry("log10", StrictMath::log10),
            Map.entry("log2", x -> StrictMath.log(x) / StrictMath.log(2)),
            Map.entry("sin", StrictMath::sin),
            Map.entry("cos", StrictMath::cos),
            Map.entry("tan", StrictMath::tan),
            Map.entry("asin", StrictMath::asin),
            Map.entry("acos", StrictMath::acos),
            Map.entry("atan", StrictMath::atan),
            Map.entry("sinh", StrictMath::sinh),
            Map.entry("cosh", StrictMath::cosh),
            Map.entry("tanh", StrictMath::tanh),
            Map.entry("sind", x -> StrictMath.sin(Math.toRadians(x))),
            Map.entry("cosd", x -> StrictMath.cos(Math.toRadians(x))),
            Map.entry("tand", x -> StrictMath.tan(Math.toRadians(x))),
            Map.entry("asind", x -> Math.toDegrees(StrictMath.asin(x))),
            Map.entry("acosd", x -> Math.toDegrees(StrictMath.acos(x))),
            Map.entry("atand", x -> Math.toDegrees(StrictMath.atan(x))),
            Map.entry("deg2rad", Math::toRadians),
            Map.entry("rad2deg", Math::toDegrees),
            Map.entry("floor", Math::floor),
            Map.entry("ceil", Math::ceil),
            Map.entry("fix", x -> x < 0 ? Math.ceil(x) : Math.floor(x)),
            Map.entry("round", x -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5)),
            Map.entry("isinf", x -> Double.isInfinite(x) ? 1 : 0),
            Map.entry("isnan", x -> Double.isNaN(x) ? 1 : 0));

    private static final Map<String, DoubleBinaryOperator> OF_TWO = Map.of(
            "min", (a, b) -> Double.isNaN(a) || b < a ? b : a,
            "max", (a, b) -> Double.isNaN(a) || b > a ? b : a,
            "mod", (a, b) -> b == 0 ? a : a - Math.floor(a / b) * b,
            "rem", (a, b) -> a % b,
            "power", StrictMath::pow,
            "hypot", StrictMath::hypot,
            "atan2", StrictMath::atan2);

    private static final Set<String> OTHERS =
            Set.of("true", "false", "struct", "zeros", "ones", "size", "numel", "length", "isempty", "sum", "find");

    private final ScriptLimits limits;
    private final Arithmetic arithmetic;

    Functions(ScriptLimits limits) {
        this.limits = limits;
        arithmetic = new Arithmetic(limits);
    }

    static boolean has(String name) {
        return CONSTANTS.containsKey(name)
                || OF_ONE.containsKey(name)
                || OF_TWO.containsKey(name)
                || OTHERS.contains(name);
    }

    static MatlabException unknown(Token name) {
        return new MatlabException(
                name.line(),
                "'" + name.text() + "' is neither a variable nor a function that Tacit evaluates; if the case needs it,"
                        + " load the case in MATPOWER and write it out with savecase");
    }

    Value call(String name, List<Matrix> arguments) {
        Value result = switch (arguments.size()) {
            case 0 -> constant(name);
            case 1 -> call(name, arguments.get(0));
            case 2 -> call(name, arguments.get(0), arguments.get(1));
            default -> null;
        };
        if (result == null) {
            throw new MatlabException("'" + name + "' with " + arguments.size() + " arguments is not supported");
        }
        return result;
    }

    private static @Nullable Value constant(String name) {
        Double constant = CONSTANTS.get(name);
        return switch (name) {
            case "true", "false" -> Matrix.of(name.equals("true"));
            case "struct" -> Value.Struct.empty();
            default -> constant == null ? null : Matrix.of(constant);
        };
    }

    private @Nullable Matrix call(String name, Matrix x) {
        DoubleUnaryOperator function = OF_ONE.get(name);
        if (function != null) {
            return arithmetic.map(x, function).logical(name.startsWith("is"));
        }
        return switch (name) {
            case "size" -> Matrix.of(x.rows(), x.columns());
            case "numel" -> Matrix.of(x.size());
            case "length" -> Matrix.of(x.size() == 0 ? 0 : Math.max(x.rows(), x.columns()));
            case "isempty" -> Matrix.of(x.size() == 0);
            case "zeros", "ones" ->
                call(name, x.size() == 2 ? Matrix.of(x.at(0)) : x, x.size() == 2 ? Matrix.of(x.at(1)) : x);
            case "sum" -> reduce(x, 0, Double::sum);
            case "min", "max" -> reduce(x, Double.NaN, Objects.requireNonNull(OF_TWO.get(name)));
            case "find" -> find(x);
            default -> null;
        };
    }

    private @Nullable Matrix call(String name, Matrix a, Matrix b) {
        DoubleBinaryOperator function = OF_TWO.get(name);
        if (function != null) {
            return arithmetic.combine(a, b, function);
        }
        return switch (name) {
            case "size" -> Matrix.of(b.scalar() == 1 ? a.rows() : b.scalar() == 2 ? a.columns() : 1);
            case "zeros" -> limits.matrix(Math.max(0, a.scalar()), Math.max(0, b.scalar()));
            case "ones" -> arithmetic.map(limits.matrix(Math.max(0, a.scalar()), Math.max(0, b.scalar())), x -> 1);
            default -> null;
        };
    }

    /** Down each column, or along a single row. */
    private Matrix reduce(Matrix matrix, double start, DoubleBinaryOperator step) {
        limits.spend(matrix.size());
        int length = matrix.rows() == 1 ? matrix.columns() : matrix.rows();
        Matrix result =
                arithmetic.map(limits.matrix(1, matrix.rows() == 1 ? 1 : Math.max(1, matrix.columns())), x -> start);
        for (int index = 0; index < matrix.size(); index++) {
            result.set(0, index / length, step.applyAsDouble(result.at(0, index / length), matrix.at(index)));
        }
        return result;
    }

    private Matrix find(Matrix matrix) {
        limits.spend(matrix.size());
        Matrix found = Matrix.of(IntStream.range(0, matrix.size())
                .filter(index -> matrix.at(index) != 0)
                .mapToDouble(index -> index + 1)
                .toArray());
        return matrix.rows() == 1 ? found : Matrix.from(arithmetic.transpose(found));
    }
}

package io.tacit.formats.matlab;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** MATLAB's operators on matrices. */
final class Arithmetic {
    private static final Set<String> TESTS = Set.of("==", "~=", "!=", "<", "<=", ">", ">=", "&", "&&", "|", "||");

    private final ScriptLimits limits;

    Arithmetic(ScriptLimits limits) {
        this.limits = limits;
    }

    Matrix apply(String operator, Matrix left, Matrix right) {
        boolean byElement = switch (operator) {
            case "*" -> left.size() == 1 || right.size() == 1;
            case "/" -> right.size() == 1;
            case "^" -> left.size() == 1 && right.size() == 1;
            default -> true;
        };
        if (byElement) {
            return combine(left, right, onNumbers(operator)).logical(TESTS.contains(operator));
        }
        if (operator.equals("*") && left.columns() == right.rows()) {
            return product(left, right);
        }
        throw new MatlabException("'" + operator + "' between a " + left.shape() + " and a " + right.shape()
                + " matrix is not supported; '." + operator + "' works element by element");
    }

    private static DoubleBinaryOperator onNumbers(String operator) {
        return switch (operator) {
            case "+" -> (a, b) -> a + b;
            case "-" -> (a, b) -> a - b;
            case "*", ".*" -> (a, b) -> a * b;
            case "/", "./" -> (a, b) -> a / b;
            case "^", ".^" -> StrictMath::pow;
            case "==" -> (a, b) -> a == b ? 1 : 0;
            case "~=", "!=" -> (a, b) -> a != b ? 1 : 0;
            case "<" -> (a, b) -> a < b ? 1 : 0;
            case "<=" -> (a, b) -> a <= b ? 1 : 0;
            case ">" -> (a, b) -> a > b ? 1 : 0;
            case ">=" -> (a, b) -> a >= b ? 1 : 0;
            case "&", "&&" -> (a, b) -> a != 0 && b != 0 ? 1 : 0;
            case "|", "||" -> (a, b) -> a != 0 || b != 0 ? 1 : 0;
            default -> throw new IllegalArgumentException(operator);
        };
    }

    /** Element by element; a single row or column is repeated to fit the other side. */
    Matrix combine(Matrix left, Matrix right, DoubleBinaryOperator operation) {
        if (!fit(left.rows(), right.rows()) || !fit(left.columns(), right.columns())) {
            throw new MatlabException("the sizes " + left.shape() + " and " + right.shape() + " do not agree");
        }
        Matrix result = limits.matrix(
                left.rows() == 1 ? right.rows() : left.rows(), left.columns() == 1 ? right.columns() : left.columns());
        for (int row = 0; row < result.rows(); row++) {
            result.setLine(row, left.lineOf(row % left.rows()));
            for (int column = 0; column < result.columns(); column++) {
                double a = left.at(row % left.rows(), column % left.columns());
                double b = right.at(row % right.rows(), column % right.columns());
                result.set(row, column, operation.applyAsDouble(a, b));
            }
        }
        return result;
    }

    private static boolean fit(int a, int b) {
        return a == b || a == 1 || b == 1;
    }

    Matrix map(Matrix matrix, DoubleUnaryOperator function) {
        return combine(matrix, matrix, (a, unused) -> function.applyAsDouble(a));
    }

    private Matrix product(Matrix left, Matrix right) {
        limits.spend((double) left.size() * right.columns());
        Matrix result = limits.matrix(left.rows(), right.columns());
        for (int row = 0; row < result.rows(); row++) {
            for (int column = 0; column < result.columns(); column++) {
                double sum = 0;
                for (int k = 0; k < left.columns(); k++) {
                    sum += left.at(row, k) * right.at(k, column);
                }
                result.set(row, column, sum);
            }
        }
        return result;
    }

    Value transpose(Value value) {
        if (value instanceof Value.Cells cells && cells.rows().size() == 1) {
            limits.spend(cells.rows().get(0).size());
            return new Value.Cells(cells.rows().get(0).stream().map(List::of).toList());
        }
        Matrix matrix = Matrix.from(value);
        Matrix result = limits.matrix(matrix.columns(), matrix.rows()).logical(matrix.isLogical());
        for (int index = 0; index < matrix.size(); index++) {
            result.set(index / matrix.rows(), index % matrix.rows(), matrix.at(index));
        }
        return result;
    }

    Matrix range(double first, double step, double last) {
        // The margin keeps the last point of 0:0.1:0.3, which rounding would drop.
        double count = step == 0 ? 0 : Math.max(0, Math.floor((last - first) / step + 1e-10) + 1);
        Matrix result = limits.matrix(1, count);
        for (int k = 0; k < result.size(); k++) {
            result.set(0, k, first + k * step);
        }
        return result;
    }
}

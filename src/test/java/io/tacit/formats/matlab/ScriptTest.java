package io.tacit.formats.matlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            x = [1 -2] => 1 -2
            x = [1 - 2, 3-1, 4 +5] => -1 2 4 5
            x = [7 -50/5 12/sqrt(9) (1 -2)] => 7 -10 4 -1
            x = -2^2 + 2^-1 + 2^3^2 => 60.5
            x = [1e3 1.5E-1 .5 2. 1d2 -Inf] => 1000 0.15 0.5 2 100 -Infinity
            x = 2.^[1 2] .* [3 4] ./ 2 => 3 8
            x = [1 2; 3 4] * [1; 1] => 3; 7
            x = [1 2]' => 1; 2
            x = 1:2:6 => 1 3 5
            x = round(100 * sin(acos(0.8))) => 60
            x = [mod(-1, 3) rem(-1, 3) round(-2.5) max(1, 2) min([4 3 5]) sum([1 2 3])] => 2 -1 -3 2 3 6
            a = [1 2; 3 4]; x = [a(end) a(end, 1) a(1, end) a(2) a(max(1, 2), 2)] => 4 3 2 3 4
            a = [1 2; 3 4]; x = a(:) => 1; 3; 2; 4
            a = 5; x = [a (1)] => 5 1
            x = [1 2; 3 4]; x(:, [1 2]) = x(:, [2 1]) / 2 => 1 0.5; 2 1.5
            x = [1 2; 3 4]; x(end + 1, :) = [5 6]; x(1, :) = [] => 3 4; 5 6
            x = [1 2; 3 4]; x(x(:, 1) > 1, 2) = 0 => 1 2; 3 0
            x = [1 Inf]; x(find(isinf(x))) = 9 => 1 9
            x = [1 2]; y = x; y(1) = 9 => 1 2
            s.a = [1 2]; t = s; t.a(1) = 9; x = s.a => 1 2
            s.if.map = 3; x = s.if.map => 3
            define_constants; x = [PD BR_X PMAX ANGMIN MU_PMAX RAMP_AGC NCOST REF] => 3 4 9 12 22 17 4 3
            [a, ~, c] = idx_cost; x = [a c] => 1 1
            [a b c d e f g h i j k l] = idx_brch(); x = [k l] => 11 14
            x = 1; if x > 1, x = 2; elseif x == 1, x = 3; else, x = 4; end => 3
            x = 1; if 0, for k = 1:3, y(end) = @(z) $; end; s.end = 'end'; else x = 2; end => 2
            x = 1; return; x = system('ls') => 1
            """)
    void evaluates(String source, String expected) {
        Matrix x = (Matrix) Script.evaluate(source).variables().get("x");
        String actual = IntStream.range(0, x.rows())
                .mapToObj(row -> IntStream.range(0, x.columns())
                        .mapToObj(column -> String.valueOf(x.at(row, column)).replaceFirst("\\.0$", ""))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
        assertThat(actual).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            system('ls') => 'system' is neither
            x = eval('1') => 'eval' is neither
            load other.mat => 'load' is neither
            [p, q] = winter(1) => 'winter' is neither
            for k = 1:3, end => 'for' is not supported
            !ls => expected an assignment
            x = [1 2; 3] => has 1 values, but the rows above it have 2
            x = [1 2x] => found 'x'
            x = [1 2 => never closed
            x = 'abc => never closed
            x = a(3) => index 3 is beyond
            a(0) = 1 => whole number from 1
            x = a + [1 2 3] => do not agree
            if a, end => one number is needed
            if 1, x = 1 => has no 'end'
            x = zeros(1e5, 1e5) => more than its limit
            x = 1:1e12 => more than its limit
            a(1e9, 1e3) = 1 => more than its limit
            """)
    void refusesByLine(String statement, String reason) {
        assertThatThrownBy(() -> Script.evaluate("a = [1 2];\n" + statement))
                .hasMessageContaining(reason)
                .isInstanceOfSatisfying(
                        MatlabException.class,
                        problem -> assertThat(problem.line()).isEqualTo(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 -2 3e0", "1 0-2 3", "1 0 - 2 3", "1, -2, 3", "1 -2 ...\n3", "1. -2d0 6/2", "1 -2 3 % 4"})
    void aRowOnALineOfItsOwnReadsTheSame(String row) {
        Matrix x = (Matrix) Script.evaluate("x = [\n\n" + row + "\n" + row + ";\n];")
                .variables()
                .get("x");
        assertThat(x.shape()).isEqualTo("2x3");
        assertThat(List.of(x.at(1, 0), x.at(1, 1), x.at(1, 2))).containsExactly(1.0, -2.0, 3.0);
        assertThat(x.lineOf(0)).isEqualTo(3);
    }

    @Test
    void blockCommentsNestAndMustClose() {
        Matrix x = (Matrix) Script.evaluate("x = 1;\n%{\n %{\n%}\nx = 2;\n%}\n%{ not a block\nx = x + 2;")
                .variables()
                .get("x");
        assertThat(x.scalar()).isEqualTo(3);
        assertThatThrownBy(() -> Script.evaluate("%{\nx = 1;")).hasMessageContaining("never closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "[", "{", "-", "sqrt("})
    void refusesDeepNesting(String opener) {
        assertThatThrownBy(() -> Script.evaluate("x = " + opener.repeat(100_000)))
                .hasMessageContaining("nesting");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x = [x x];", "x = {x x};", "s.a = s; s.b = s;"})
    void refusesDoublingWithoutEnd(String step) {
        assertThatThrownBy(() -> Script.evaluate("x = 1; s.a = 1;" + step.repeat(60)))
                .hasMessageContaining("limit");
    }
}

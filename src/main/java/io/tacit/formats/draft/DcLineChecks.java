package io.tacit.formats.draft;

import io.tacit.formats.input.Texts;
import io.tacit.grid.DcLine;
import java.util.List;

/** What a DC line's figures cannot mean. */
final class DcLineChecks {
    private DcLineChecks() {}

    static List<String> problems(DcLine line) {
        ElementFaults problems = new ElementFaults();
        problems.require(!line.fromBus().equals(line.toBus()), "both ends are at bus " + line.fromBus());
        problems.require(
                line.minMw() <= line.maxMw()
                        && line.minMw() < Double.POSITIVE_INFINITY
                        && line.maxMw() > Double.NEGATIVE_INFINITY,
                "no flow lies between the limits of " + Texts.number(line.minMw()) + " and "
                        + Texts.number(line.maxMw()) + " MW");
        problems.require(
                line.lossShare() >= 0 && line.lossShare() < 1,
                "the loss share",
                "from 0 to below 1, as in 0.03",
                line.lossShare());
        problems.requireAmount(line.lossMw(), "the constant loss");
        problems.requireFinite(line.costPerMwh(), "the cost");
        problems.require(
                !(line.costPerMwh() < 0 && line.minMw() < 0 && line.maxMw() > 0),
                "a negative cost is not convex on a line that can send both ways");
        return problems.list();
    }
}

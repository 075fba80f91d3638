package io.tacit.cli;

import io.tacit.formats.ImportReport;
import io.tacit.formats.Imported;
import io.tacit.formats.Json;
import io.tacit.grid.Bus;
import io.tacit.grid.Commitment;
import io.tacit.grid.DcLine;
import io.tacit.grid.Diagnostic;
import io.tacit.grid.Grid;
import io.tacit.grid.InputException;
import io.tacit.grid.Profile;
import io.tacit.grid.Storage;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reads files as an import would, and reports what they hold or all that is wrong with them. */
@Command(
        name = "check",
        description = "Report what files hold and how each column is read, or every problem in them.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class CheckCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print the findings as JSON.")
    boolean json;

    @Mixin
    InputFiles files = new InputFiles();

    @Spec
    @Nullable
    CommandSpec spec;

    /** The contents are null when the files are refused. */
    record Findings(
            boolean valid,
            @Nullable GridSummary contents,
            List<Diagnostic> errors,
            List<Diagnostic> warnings,
            List<ImportReport.TableReading> tables) {}

    record GridSummary(
            String name,
            int buses,
            int generators,
            int branches,
            double loadMw,
            int intervals,
            @Nullable Instant from,
            @Nullable Instant until,
            Count storage,
            Count dcLines,
            int generatorsWithCommitment,
            int branchesWithResistance,
            int generatorsWithLossCoefficients) {}

    record Count(int total, int inService) {
        static <T> Count of(List<T> elements, Predicate<T> inService) {
            return new Count(elements.size(), count(elements, inService));
        }
    }

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        Findings findings = findings();
        if (json) {
            command.getOut().println(new String(Json.write(findings), StandardCharsets.UTF_8));
        } else {
            InputFiles.print(
                    findings.warnings().stream().map(Diagnostic::describe).toList(), command.getErr());
            findings.errors().forEach(error -> command.getErr().println("error: " + error.describe()));
            Optional.ofNullable(findings.contents()).ifPresent(contents -> print(contents, command.getOut()));
            findings.tables().forEach(table -> print(table, command.getOut()));
        }
        return findings.valid() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.USAGE;
    }

    private Findings findings() {
        ImportReport report;
        try {
            report = files.check();
        } catch (InputException badOption) {
            report = new ImportReport(null, badOption.diagnostics(), List.of());
        }
        List<Diagnostic> all = report.diagnostics();
        Function<Diagnostic.Severity, List<Diagnostic>> with = severity ->
                all.stream().filter(found -> found.severity() == severity).toList();
        Imported imported = report.imported();
        return new Findings(
                imported != null,
                imported == null ? null : contents(imported.grid(), imported.profile()),
                with.apply(Diagnostic.Severity.ERROR),
                with.apply(Diagnostic.Severity.WARNING),
                report.tables());
    }

    private static void print(ImportReport.TableReading table, PrintWriter out) {
        out.println();
        out.println(
                TextTable.printable(table.file()) + ": " + Objects.requireNonNullElse(table.kind(), "no known table"));
        int width = table.columns().stream()
                .mapToInt(column -> Math.min(column.heading().length(), 50))
                .max()
                .orElse(0);
        for (ImportReport.ColumnReading column : table.columns()) {
            out.println(TextTable.printable("  " + column.heading()
                    + " ".repeat(Math.max(width - column.heading().length(), 0) + 2)
                    + Objects.requireNonNullElse(column.name(), "not read")
                    + (column.note() == null ? "" : " (" + column.note() + ")")));
        }
    }

    private static GridSummary contents(Grid grid, @Nullable Profile profile) {
        return new GridSummary(
                grid.name(),
                grid.buses().size(),
                grid.generators().size(),
                grid.branches().size(),
                grid.buses().stream()
                        .filter(Bus::inService)
                        .mapToDouble(bus -> bus.loadMw() + bus.shuntMw())
                        .sum(),
                profile == null ? 0 : profile.size(),
                profile == null ? null : profile.starts().get(0),
                profile == null ? null : profile.end(),
                Count.of(grid.storage(), Storage::inService),
                Count.of(grid.dcLines(), DcLine::inService),
                count(grid.generators(), unit -> !unit.commitment().equals(Commitment.NONE)),
                count(grid.branches(), branch -> branch.resistancePu() != null),
                grid.lossCoefficients() == null
                        ? 0
                        : grid.lossCoefficients().generators().size());
    }

    private static <T> int count(List<T> elements, Predicate<T> counted) {
        return (int) elements.stream().filter(counted).count();
    }

    private static void print(String label, Count count, PrintWriter out) {
        if (count.total() > 0) {
            out.println(label + ": " + count.total() + ", in service " + count.inService());
        }
    }

    private static void print(String label, int count, PrintWriter out) {
        if (count > 0) {
            out.println(label + " " + count);
        }
    }

    private static void print(GridSummary contents, PrintWriter out) {
        out.println(TextTable.printable(contents.name()) + ": buses " + contents.buses() + ", generators "
                + contents.generators() + ", branches " + contents.branches() + ", load "
                + TextTable.figure(contents.loadMw()) + " MW");
        print("Storage", contents.storage(), out);
        print("DC lines", contents.dcLines(), out);
        print("Commitment data: generators", contents.generatorsWithCommitment(), out);
        print("Resistances: branches", contents.branchesWithResistance(), out);
        print("Loss coefficients: generators", contents.generatorsWithLossCoefficients(), out);
        if (contents.intervals() > 0) {
            out.println("Profile: intervals " + contents.intervals() + ", from " + contents.from() + " until "
                    + contents.until());
        }
    }
}

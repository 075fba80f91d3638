package io.tacit.dispatch.model.units;

import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.dispatch.Terms;
import io.tacit.dispatch.model.Interval;
import io.tacit.dispatch.model.IntervalDraft;
import io.tacit.dispatch.model.Layout;
import io.tacit.dispatch.model.Offer;
import io.tacit.dispatch.model.ProgramBuilder;
import io.tacit.dispatch.model.Schedule;
import io.tacit.dispatch.model.Unit;
import io.tacit.dispatch.model.UnitKind;
import io.tacit.dispatch.model.UnitProgram;
import io.tacit.dispatch.model.WindowInputs;
import io.tacit.dispatch.study.Study;
import io.tacit.grid.Curve;
import io.tacit.grid.Generator;
import io.tacit.grid.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A generator. In each stage in which it is on, its variables are its output and its tiers of reserve. Its own limits
 * keep reserve within its room, and its output, with any spinning reserve, within ramp reach of the stage before.
 */
public final class Generation implements UnitKind {
    /** An output this close to a limit counts as on it. */
    private static final double ON_LIMIT_MW = 1e-3;

    private static final Pattern WEATHER =
            Pattern.compile("wind|solar|sun|(?<![a-z])(rt)?pv(?![a-z])", Pattern.CASE_INSENSITIVE);

    public final int index;
    public final Generator generator;
    private final boolean held;
    private final double standInMw;

    /** By stage; null where it is off. */
    private final @Nullable Capability[] stages;

    /** By stage: the variable of its output. */
    private final int[] outputs;

    private final Layout layout;
    private @Nullable Terms firstTerms;

    private Generation(WindowInputs inputs, int index, @Nullable Capability[] stages, double standInMw) {
        this.index = index;
        this.stages = stages;
        this.standInMw = standInMw;
        generator = inputs.study().grid.generators().get(index);
        held = inputs.holds(generator.owner());
        layout = inputs.layout();
        outputs = new int[stages.length];
    }

    /** The generators that are on in some stage, in the grid's order. {@code others} share their islands. */
    public static List<Unit> units(WindowInputs inputs, List<Unit> others) {
        List<@Nullable Capability[]> all = Capability.all(inputs);
        UsefulOutputs useful = new UsefulOutputs(inputs, all, others);
        List<ReserveTiers> tiers = inputs.intervals().stream()
                .map(interval -> new ReserveTiers(interval, inputs.layout()))
                .toList();
        Study.Columns costs = inputs.study().columns(Series.Kind.COST, inputs.study().generators);
        double[] weights = inputs.weights();
        List<Unit> units = new ArrayList<>();
        for (int g = 0; g < all.size(); g++) {
            Generation kind = new Generation(inputs, g, all.get(g), useful.standInMw[g]);
            UnitProgram program = kind.program(
                    inputs, new ProgramBuilder(weights, inputs.layout().size()), useful, tiers);
            if (!program.variables().isEmpty()) {
                Generator generator = kind.generator;
                units.add(new Unit(
                        generator.id(),
                        kind,
                        inputs.study().buses.of(generator.bus()),
                        -1,
                        program,
                        kind.offer(inputs, costs),
                        kind.held ? null : generator.owner()));
            }
        }
        return units;
    }

    /** Of a generator in one interval. */
    public static UnitProgram programOf(Terms terms) {
        int quantities = 1
                + terms.emissions().size()
                + terms.up().tiersMw().size()
                + terms.down().tiersMw().size();
        ProgramBuilder program = new ProgramBuilder(new double[] {1}, quantities);
        addStage(program, 0, terms);
        return program.build(terms.typical());
    }

    private UnitProgram program(
            WindowInputs inputs, ProgramBuilder program, UsefulOutputs useful, List<ReserveTiers> tiers) {
        for (int stage = 0; stage < stages.length; stage++) {
            Capability now = stages[stage];
            if (now == null) {
                continue;
            }
            double min = Math.max(now.minMw(), useful.leastMw[index]);
            double max = Math.min(now.maxMw(), useful.mostMw[index]);
            double start = stage == 0
                    ? inputs.before().outputsMw().getOrDefault(generator.id(), useful.startMw[0][index])
                    : useful.startMw[stage][index];
            Terms terms = terms(inputs.study(), now, tiers.get(stage), min, max, Math.min(Math.max(start, min), max));
            firstTerms = firstTerms == null ? terms : firstTerms;
            outputs[stage] = addStage(program, stage, terms);
            if (stage > 0 && stages[stage - 1] != null && Double.isFinite(Math.min(now.upMw(), now.downMw()))) {
                boolean spins =
                        inputs.study().hasSpinningReserve() && terms.up().totalMw() > 0;
                rise(program, stage).between(-now.downMw(), spins ? Double.POSITIVE_INFINITY : now.upMw());
                if (spins) {
                    rise(program, stage)
                            .plus(1, outputs[stage] + 1, terms.up().tiersMw().size())
                            .atMost(now.upMw());
                }
            }
        }
        return program.build(true);
    }

    private ProgramBuilder.Sum rise(ProgramBuilder program, int stage) {
        return program.sum().plus(1, outputs[stage]).plus(-1, outputs[stage - 1]);
    }

    /** Returns the variable of its output, which its upward tiers follow. */
    private static int addStage(ProgramBuilder program, int stage, Terms terms) {
        List<UnitProgram.Term> parts = new ArrayList<>();
        parts.add(UnitProgram.Term.itself(Layout.OUTPUT));
        for (Curve emission : terms.emissions()) {
            parts.add(new UnitProgram.Term(parts.size(), emission));
        }
        int output = program.add(new UnitProgram.Variable(
                stage,
                terms.minMw(),
                terms.maxMw(),
                terms.startMw(),
                UnitProgram.Priced.AS_ENERGY,
                terms.charges(),
                parts));
        List<Double> up = terms.up().tiersMw();
        List<Double> down = terms.down().tiersMw();
        int firstUp = program.addTiers(stage, up, parts.size());
        int firstDown = program.addTiers(stage, down, parts.size() + up.size());
        if (!up.isEmpty()) {
            program.sum()
                    .plus(1, output)
                    .plus(1, firstUp, up.size())
                    .atMost(terms.up().endMw());
        }
        if (!down.isEmpty()) {
            program.sum()
                    .plus(-1, output)
                    .plus(1, firstDown, down.size())
                    .atMost(-terms.down().endMw());
        }
        return output;
    }

    private Terms terms(Study study, Capability now, ReserveTiers tiers, double min, double max, double start) {
        Map<String, Curve> curves = generator.emissions();
        List<Curve> emissions = new ArrayList<>();
        for (String pollutant : layout.pollutants()) {
            emissions.add(curves.getOrDefault(pollutant, Curve.ZERO));
        }
        double top = study.hasSpinningReserve() ? now.reachMw() : now.capacityMw();
        List<Double> up = tiers.widths(
                DispatchRequest.Direction.UP,
                now.bus(),
                Math.min(top - min, generator.maxReserveMw()),
                generator.rampMwPerMin());
        List<Double> down = tiers.widths(
                DispatchRequest.Direction.DOWN,
                now.bus(),
                Math.min(max - now.floorMw(), generator.maxReserveMw()),
                generator.rampDownMwPerMin());
        return new Terms(
                min,
                max,
                start,
                true,
                emissions,
                charges(study, generator, now.bus()),
                new Terms.Room(up, Math.min(top, max + sum(up))),
                new Terms.Room(down, Math.max(now.floorMw(), min - sum(down))));
    }

    /** The request's prices on a generator's emissions. */
    public static List<Terms.Charge> charges(Study study, Generator generator, int bus) {
        List<Terms.Charge> charges = new ArrayList<>();
        for (DispatchRequest.EmissionPrice price : study.request.emissionPrices()) {
            if (study.covers(price.area(), bus)) {
                charges.add(new Terms.Charge(
                        generator.emissions().getOrDefault(Study.pollutant(price.pollutant()), Curve.ZERO),
                        price.pricePerTonne()));
            }
        }
        return charges;
    }

    private static double sum(List<Double> values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The cost of a held unit is unknown, and left out. */
    private Offer offer(WindowInputs inputs, Study.Columns costs) {
        if (generator.owner() != null) {
            return held ? Offer.linear(0) : Offer.PRIVATE;
        }
        if (!costs.has(index)) {
            return Offer.of(generator);
        }
        return new Offer(
                inputs.intervals().stream()
                        .map(interval -> costIn(interval, index, costs))
                        .toList(),
                generator.reservePricePerMwh());
    }

    /** Per hour, with the profile's price in place of its own. A generator with no cost counts as free. */
    public static Curve costIn(Interval interval, int index, Study.Columns costs) {
        Curve own = Objects.requireNonNullElse(
                interval.study.grid.generators().get(index).cost(), Curve.ZERO);
        return costs.has(index) && own instanceof Curve.Quadratic terms
                ? new Curve.Quadratic(terms.perHour(), costs.at(index, interval.index, terms.perMwh()), terms.perMw2h())
                : own;
    }

    /** Empty where it is off. */
    public Optional<Capability> in(int stage) {
        return Optional.ofNullable(stages[stage]);
    }

    /** In the first stage in which it is on. */
    public Terms firstTerms() {
        return Objects.requireNonNull(firstTerms);
    }

    @Override
    public boolean held() {
        return held;
    }

    @Override
    public double standInMw() {
        return standInMw;
    }

    @Override
    public void report(Schedule.Plan plan, int stage, IntervalDraft into) {
        Capability now = stages[stage];
        if (now == null) {
            return;
        }
        double mw = plan.values()[outputs[stage]];
        double unused = now.capacityMw() - mw;
        into.add(
                index,
                new IntervalResult.GeneratorResult(
                        generator.id(),
                        mw,
                        plan.reserveMw(layout, stage, DispatchRequest.Direction.UP),
                        plan.reserveMw(layout, stage, DispatchRequest.Direction.DOWN),
                        unused > ON_LIMIT_MW && Double.isFinite(unused) && followsTheWeather(now) ? unused : 0,
                        null));
        if (rampSetsPrice(plan.values(), stage)) {
            into.priceSetBy.add(new IntervalResult.PriceSetter(generator.id(), IntervalResult.PriceSetter.Cause.RAMP));
        }
    }

    /** By its fuel; or with none by its name, or by a profile's limit on power that costs nothing. */
    private boolean followsTheWeather(Capability now) {
        if (generator.fuel() != null) {
            return WEATHER.matcher(generator.fuel()).find();
        }
        Curve cost = generator.cost();
        return WEATHER.matcher(Objects.requireNonNullElse(generator.name(), generator.id()))
                        .find()
                || (now.capacityMw() < generator.maxMw() && cost != null && cost.slopeAbove(now.capacityMw()) <= 0);
    }

    /** Whether ramps tie this stage's output to that of others, and all of them are free to move together. */
    private boolean rampSetsPrice(double[] values, int stage) {
        int first = stage;
        int last = stage;
        while (tiedToTheStageBefore(values, first)) {
            first--;
        }
        while (tiedToTheStageBefore(values, last + 1)) {
            last++;
        }
        return last > first
                && IntStream.rangeClosed(first, last).allMatch(member -> {
                    Capability there = Objects.requireNonNull(stages[member]);
                    double mw = values[outputs[member]];
                    return mw > there.minMw() + ON_LIMIT_MW && mw < there.maxMw() - ON_LIMIT_MW;
                });
    }

    private boolean tiedToTheStageBefore(double[] values, int stage) {
        Capability now = stage > 0 && stage < stages.length && stages[stage - 1] != null ? stages[stage] : null;
        if (now == null) {
            return false;
        }
        double rise = values[outputs[stage]] - values[outputs[stage - 1]];
        return rise > now.upMw() - ON_LIMIT_MW || -rise > now.downMw() - ON_LIMIT_MW;
    }
}

package io.tacit.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.Place;
import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Commitment;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.EmissionBudget;
import io.tacit.grid.Generator;
import io.tacit.grid.LossCoefficients;
import io.tacit.grid.Storage;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the JSON grid format, in every version. */
public final class GridJsonReader {
    public static final String FORMAT = "tacit-grid";
    static final int VERSION = 2;
    private static final List<String> LISTS =
            List.of("buses", "generators", "branches", "storage", "dcLines", "emissionBudgets");

    private static final double NONE = Double.POSITIVE_INFINITY;

    private GridJsonReader() {}

    /** Reads element by element, so that each knows its line and no tree of the whole file is built. */
    public static GridDraft draft(String json, String defaultName, Place file) {
        GridDraft elements = new GridDraft(file, defaultName, GridDraft.USUAL_BASE_MVA);
        ObjectNode head = JsonSyntax.MAPPER.createObjectNode();
        try (JsonParser parser = JsonSyntax.MAPPER.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw file.fatal("a grid is a JSON object");
            }
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.START_ARRAY && LISTS.contains(name)) {
                    readElements(parser, name, elements);
                } else {
                    head.set(name, parser.readValueAsTree());
                    requireKnownVersion(head.path("version"), file);
                }
            }
            JsonSyntax.requireEnd(parser, file);
        } catch (IOException malformed) {
            throw JsonSyntax.refusal(malformed, file);
        }
        return JsonFields.read(head, "", file, fields -> withHead(elements, fields));
    }

    private static void requireKnownVersion(JsonNode version, Place file) {
        if (version.isNumber() && version.doubleValue() != 1 && version.doubleValue() != VERSION) {
            throw file.about("version")
                    .fatal("this Tacit reads versions 1 to " + VERSION + " of the grid format, not " + version);
        }
    }

    private static GridDraft withHead(GridDraft elements, JsonFields fields) {
        if (!fields.text("format").orElse(FORMAT).equals(FORMAT)) {
            fields.error("format", "expected \"" + FORMAT + "\"");
        }
        fields.integer("version");
        // Lists have been taken out by now, so whatever is left under their names is reported.
        LISTS.forEach(fields::texts);
        GridDraft draft = new GridDraft(
                elements.source,
                fields.text("name").orElse(elements.name),
                fields.number("baseMva").orElse(elements.baseMva));
        draft.buses.addAll(elements.buses);
        draft.generators.addAll(elements.generators);
        draft.branches.addAll(elements.branches);
        draft.storage.addAll(elements.storage);
        draft.dcLines.addAll(elements.dcLines);
        draft.emissionBudgets.addAll(elements.emissionBudgets);
        fields.object("lossCoefficients", GridJsonReader::lossCoefficients)
                .ifPresent(found ->
                        draft.lossCoefficients = new GridDraft.Entry<>(found, draft.source.about("lossCoefficients")));
        return draft;
    }

    private static void readElements(JsonParser parser, String list, GridDraft draft) throws IOException {
        for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            Place place = draft.source.line(parser.currentTokenLocation().getLineNr());
            JsonNode node = parser.readValueAsTree();
            String path = list + "[" + index + "]";
            switch (list) {
                case "buses" -> draft.add(JsonFields.read(node, path, place, GridJsonReader::bus), place);
                case "generators" -> draft.add(JsonFields.read(node, path, place, GridJsonReader::generator), place);
                case "storage" -> draft.add(JsonFields.read(node, path, place, GridJsonReader::store), place);
                case "dcLines" -> draft.add(JsonFields.read(node, path, place, GridJsonReader::dcLine), place);
                case "emissionBudgets" -> draft.add(JsonFields.read(node, path, place, GridJsonReader::budget), place);
                default -> draft.add(JsonFields.read(node, path, place, GridJsonReader::branch), place);
            }
        }
    }

    private static Bus bus(JsonFields fields) {
        return new Bus(
                fields.requiredText("id"),
                fields.text("name").orElse(null),
                fields.text("area").orElse("1"),
                fields.number("loadMw").orElse(0.0),
                fields.number("shuntMw").orElse(0.0),
                fields.flag("inService").orElse(true),
                fields.flag("reference").orElse(false),
                fields.object(
                                "location",
                                at -> new Bus.Location(at.requiredNumber("latitude"), at.requiredNumber("longitude")))
                        .orElse(null));
    }

    private static Generator generator(JsonFields fields) {
        double ramp = fields.number("rampMwPerMin").orElse(NONE);
        return Generator.builder(fields.requiredText("id"), fields.requiredText("bus"))
                .name(fields.text("name").orElse(null))
                .fuel(fields.text("fuel").orElse(null))
                .inService(fields.flag("inService").orElse(true))
                .minMw(fields.number("minMw").orElse(fields.isNull("minMw") ? -NONE : 0))
                .maxMw(fields.number("maxMw").orElse(NONE))
                .cost(fields.object("cost", GridJsonReader::curve).orElse(null))
                .emissions(fields.object("emissions", GridJsonReader::emissions).orElse(Map.of()))
                .rampUpMwPerMin(ramp)
                .rampDownMwPerMin(
                        fields.number("rampDownMwPerMin").orElse(fields.isNull("rampDownMwPerMin") ? NONE : ramp))
                .commitment(
                        fields.object("commitment", GridJsonReader::commitment).orElse(Commitment.NONE))
                .initialMw(fields.number("initialMw").orElse(null))
                .reservePricePerMwh(fields.number("reservePricePerMwh").orElse(0.0))
                .maxReserveMw(fields.number("maxReserveMw").orElse(NONE))
                .owner(fields.text("owner").orElse(null))
                .build();
    }

    private static Map<String, Curve> emissions(JsonFields fields) {
        Map<String, Curve> curves = new HashMap<>();
        for (String pollutant : fields.names()) {
            Optional<Curve> curve = fields.object(pollutant, GridJsonReader::curve);
            if (curve.isPresent() && curves.put(pollutant.toLowerCase(Locale.ROOT), curve.get()) != null) {
                fields.error(pollutant, "this pollutant is given twice");
            }
        }
        return curves;
    }

    private static Curve curve(JsonFields fields) {
        if (!fields.names().contains("points")) {
            return new Curve.Quadratic(
                    fields.number("perHour").orElse(0.0),
                    fields.number("perMwh").orElse(0.0),
                    fields.number("perMw2h").orElse(0.0));
        }
        List<Curve.Point> points = fields.objects(
                "points", point -> new Curve.Point(point.requiredNumber("mw"), point.requiredNumber("perHour")));
        if (points.size() < 2) {
            fields.error("points", "a piecewise curve needs at least two points");
            return Curve.ZERO;
        }
        return new Curve.Piecewise(points);
    }

    private static Branch branch(JsonFields fields) {
        double rating = fields.number("ratingMw").orElse(NONE);
        return new Branch(
                fields.requiredText("id"),
                fields.text("name").orElse(null),
                fields.requiredText("fromBus"),
                fields.requiredText("toBus"),
                fields.requiredNumber("reactancePu"),
                fields.number("tapRatio").orElse(1.0),
                fields.number("shiftDegrees").orElse(0.0),
                rating,
                fields.number("emergencyRatingMw").orElse(fields.isNull("emergencyRatingMw") ? NONE : rating),
                fields.number("minAngleDegrees").orElse(-NONE),
                fields.number("maxAngleDegrees").orElse(NONE),
                fields.flag("inService").orElse(true),
                fields.number("resistancePu").orElse(null));
    }

    private static Commitment commitment(JsonFields fields) {
        return new Commitment(
                fields.objects(
                        "startCosts",
                        start -> new Commitment.StartCost(
                                start.number("hoursOff").orElse(0.0), start.requiredNumber("cost"))),
                fields.number("stopCost").orElse(0.0),
                fields.number("minUpHours").orElse(0.0),
                fields.number("minDownHours").orElse(0.0),
                fields.number("startMw").orElse(NONE),
                fields.number("stopMw").orElse(NONE),
                fields.number("initialHours").orElse(null),
                fields.flag("mustRun").orElse(false));
    }

    private static Storage store(JsonFields fields) {
        return Storage.builder(fields.requiredText("id"), fields.requiredText("bus"))
                .name(fields.text("name").orElse(null))
                .inService(fields.flag("inService").orElse(true))
                .chargeMw(fields.number("chargeMw").orElse(0.0))
                .dischargeMw(fields.number("dischargeMw").orElse(0.0))
                .capacityMwh(fields.requiredNumber("capacityMwh"))
                .minMwh(fields.number("minMwh").orElse(0.0))
                .initialMwh(fields.number("initialMwh").orElse(null))
                .finalMwh(fields.number("finalMwh").orElse(null))
                .cyclic(fields.flag("cyclic").orElse(false))
                .chargeEfficiency(fields.number("chargeEfficiency").orElse(1.0))
                .dischargeEfficiency(fields.number("dischargeEfficiency").orElse(1.0))
                .lossPerHour(fields.number("lossPerHour").orElse(0.0))
                .costPerMwh(fields.number("costPerMwh").orElse(0.0))
                .owner(fields.text("owner").orElse(null))
                .build();
    }

    private static DcLine dcLine(JsonFields fields) {
        return DcLine.builder(fields.requiredText("id"), fields.requiredText("fromBus"), fields.requiredText("toBus"))
                .name(fields.text("name").orElse(null))
                .inService(fields.flag("inService").orElse(true))
                .minMw(fields.number("minMw").orElse(fields.isNull("minMw") ? -NONE : 0))
                .maxMw(fields.number("maxMw").orElse(NONE))
                .lossShare(fields.number("lossShare").orElse(0.0))
                .lossMw(fields.number("lossMw").orElse(0.0))
                .costPerMwh(fields.number("costPerMwh").orElse(0.0))
                .build();
    }

    private static EmissionBudget budget(JsonFields fields) {
        return new EmissionBudget(
                fields.requiredText("pollutant").toLowerCase(Locale.ROOT), fields.requiredNumber("tonnes"));
    }

    private static LossCoefficients lossCoefficients(JsonFields fields) {
        List<String> units = fields.texts("generators");
        List<List<Double>> b = fields.matrix("b");
        List<Double> b0 = fields.numbers("b0");
        double b00Mw = fields.number("b00Mw").orElse(0.0);
        try {
            return new LossCoefficients(units, b, b0.isEmpty() ? Collections.nCopies(units.size(), 0.0) : b0, b00Mw);
        } catch (IllegalArgumentException misshapen) {
            fields.error("b", String.valueOf(misshapen.getMessage()));
            return new LossCoefficients(List.of(), List.of(), List.of(), 0);
        }
    }
}

package io.tacit.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.Solver;
import io.tacit.formats.input.Diagnostics;
import io.tacit.formats.input.Place;
import io.tacit.formats.json.JsonFields;
import io.tacit.formats.json.JsonSyntax;
import java.util.List;
import java.util.Optional;

/** A request as JSON. This checks names and types; {@link io.tacit.dispatch.Dispatcher} checks the values. */
public final class RequestJson {
    /** They belong to a run on a server, and let one file serve both there and on the command line. */
    private static final List<String> SERVER_FIELDS = List.of("gridId", "profileId", "label");

    private RequestJson() {}

    /** Throws {@link InputException} naming every field that is unknown, missing or of the wrong type. */
    public static DispatchRequest read(JsonNode json) {
        return read(json, List.of());
    }

    /** The same for what is left of a body, from which the {@code taken} fields have been read. */
    public static DispatchRequest read(JsonNode json, List<String> taken) {
        return read(json, taken, new Diagnostics().in(null));
    }

    /** The same for a file, in which {@code gridId}, {@code profileId} and {@code label} are passed over. */
    public static DispatchRequest read(InputFile file) {
        Place place = new Diagnostics().in(file.name());
        JsonNode json = JsonSyntax.parse(file.content(), place);
        return read(json, SERVER_FIELDS, place);
    }

    private static DispatchRequest read(JsonNode json, List<String> taken, Place place) {
        DispatchRequest request = JsonFields.read(json, "", place, fields -> request(fields.besides(taken)));
        place.diagnostics().conclude();
        return request;
    }

    /** With every field, so that a stored request keeps its meaning whatever the defaults become. */
    public static ObjectNode write(DispatchRequest request) {
        ObjectNode json = JsonSyntax.MAPPER.valueToTree(request);
        for (int i = 0; i < request.emissionCaps().size(); i++) {
            if (Double.isInfinite(request.emissionCaps().get(i).tonnesPerHour())) {
                ((ObjectNode) json.get("emissionCaps").get(i)).putNull("tonnesPerHour");
            }
        }
        return json;
    }

    private static DispatchRequest request(JsonFields fields) {
        DispatchRequest defaults = DispatchRequest.DEFAULT;
        return DispatchRequest.builder()
                .from(fields.instant("from").orElse(null))
                .intervals(fields.integer("intervals").orElse(null))
                .solver(fields.choice("solver", Solver.class).orElse(defaults.solver()))
                .fallback(fields.flag("fallback").orElse(defaults.fallback()))
                .timeLimitSeconds(fields.number("timeLimitSeconds").orElse(defaults.timeLimitSeconds()))
                .loadScale(fields.number("loadScale").orElse(null))
                .demandMw(fields.number("demandMw").orElse(null))
                .emissionCaps(fields.objects("emissionCaps", RequestJson::emissionCap))
                .emissionPrices(fields.objects("emissionPrices", RequestJson::emissionPrice))
                .lostLoadPrice(fields.number("lostLoadPrice").orElse(null))
                .outages(fields.objects("outages", RequestJson::outage))
                .branchGroups(fields.objects("branchGroups", RequestJson::branchGroup))
                .reserves(fields.objects("reserves", RequestJson::reserve))
                .security(fields.choice("security", DispatchRequest.Security.class)
                        .orElse(defaults.security()))
                .contingencies(fields.texts("contingencies"))
                .insecurityPrice(fields.number("insecurityPrice").orElse(null))
                .graph(fields.choice("graph", DispatchRequest.Topology.class).orElse(defaults.graph()))
                .links(fields.objects("links", RequestJson::link))
                .closingSteps(fields.flag("closingSteps").orElse(defaults.closingSteps()))
                .horizon(fields.integer("horizon").orElse(null))
                .step(fields.integer("step").orElse(null))
                .commitment(fields.flag("commitment").orElse(defaults.commitment()))
                .commitmentGap(fields.number("commitmentGap").orElse(defaults.commitmentGap()))
                .commitmentSeconds(fields.number("commitmentSeconds").orElse(defaults.commitmentSeconds()))
                .losses(fields.flag("losses").orElse(defaults.losses()))
                .build();
    }

    private static DispatchRequest.EmissionCap emissionCap(JsonFields fields) {
        String pollutant = fields.requiredText("pollutant");
        Double tonnes = fields.number("tonnes").orElse(null);
        double perHour = tonnes == null
                ? fields.requiredNumber("tonnesPerHour")
                : fields.number("tonnesPerHour").orElse(Double.POSITIVE_INFINITY);
        return new DispatchRequest.EmissionCap(
                pollutant, perHour, fields.text("area").orElse(null), tonnes);
    }

    private static DispatchRequest.EmissionPrice emissionPrice(JsonFields fields) {
        return new DispatchRequest.EmissionPrice(
                fields.requiredText("pollutant"),
                fields.requiredNumber("pricePerTonne"),
                fields.text("area").orElse(null));
    }

    private static DispatchRequest.Outage outage(JsonFields fields) {
        return new DispatchRequest.Outage(
                fields.text("generator").orElse(null),
                fields.text("branch").orElse(null),
                fields.instant("from").orElse(null),
                fields.instant("until").orElse(null),
                fields.text("storage").orElse(null),
                fields.text("dcLine").orElse(null));
    }

    private static DispatchRequest.BranchGroup branchGroup(JsonFields fields) {
        return new DispatchRequest.BranchGroup(
                fields.requiredText("id"),
                fields.texts("branches"),
                fields.texts("reversedBranches"),
                fields.number("minMw").orElse(null),
                fields.number("maxMw").orElse(null));
    }

    private static DispatchRequest.Reserve reserve(JsonFields fields) {
        Optional<Double> share = fields.number("shareOfLoad");
        return new DispatchRequest.Reserve(
                share.isPresent() ? fields.number("mw").orElse(0.0) : fields.requiredNumber("mw"),
                fields.requiredNumber("minutes"),
                fields.choice("direction", DispatchRequest.Direction.class).orElse(DispatchRequest.Direction.UP),
                fields.text("area").orElse(null),
                share.orElse(0.0),
                fields.number("shortfallPrice").orElse(null));
    }

    private static DispatchRequest.Link link(JsonFields fields) {
        return new DispatchRequest.Link(
                fields.requiredText("from"),
                fields.requiredText("to"),
                fields.number("weight").orElse(1.0));
    }
}

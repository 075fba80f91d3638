package io.tacit.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.formats.InputFile;
import io.tacit.formats.RequestJson;
import io.tacit.grid.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A request from a file, with its commonest fields as flags that take precedence over it. */
final class RequestOptions {
    private static final int MOST_BYTES = 16 << 20;
    private static final String NUMBER = "([0-9]+(?:\\.[0-9]+)?)";
    private static final Pattern RESERVE = Pattern.compile(NUMBER + "(%?):" + NUMBER + "(?::" + NUMBER + ")?");

    @Option(
            names = "--request",
            paramLabel = "FILE",
            description = "A request in JSON. The flags below override its fields.")
    @Nullable
    Path file;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "event-triggered (default), periodic, coordinated or central.")
    @Nullable
    String solver;

    @Option(names = "--demand", paramLabel = "MW", description = "The total load.")
    @Nullable
    Double demandMw;

    @Option(names = "--load-scale", paramLabel = "FACTOR", description = "Multiplies every load.")
    @Nullable
    Double loadScale;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "The start of the first interval, such as 2026-07-14T00:00:00Z.")
    @Nullable
    String from;

    @Option(
            names = "--intervals",
            paramLabel = "COUNT",
            description = "How many intervals (default: all of the profile, or one hour).")
    @Nullable
    Integer intervals;

    @Option(
            names = "--cap",
            paramLabel = "POLLUTANT=T_PER_H",
            description = "Caps the system's emission, as in co2=285. May be repeated.")
    Map<String, Double> caps = new LinkedHashMap<>();

    @Option(
            names = "--budget",
            paramLabel = "POLLUTANT=TONNES",
            description = "Limits the whole run's emission, as in co2=5000. May be repeated.")
    Map<String, Double> budgets = new LinkedHashMap<>();

    @Option(
            names = "--reserve",
            paramLabel = "MW:MINUTES[:PRICE]",
            description =
                    "Upward reserve, as in 650:10, or 5%%:10 for a share of the load. With a price per MWh it may go short. May be repeated.")
    List<String> reserves = new ArrayList<>();

    @Option(
            names = "--lost-load-price",
            paramLabel = "PRICE",
            description = "Lets load go unserved at this price per MWh.")
    @Nullable
    Double lostLoadPrice;

    @Option(
            names = "--security",
            paramLabel = "n-1|none",
            description = "Whether the schedule must withstand the loss of any branch.")
    @Nullable
    String security;

    @Option(
            names = "--horizon",
            paramLabel = "COUNT",
            description =
                    "How many intervals are optimised together (default: 1; up to a day's worth with storage, commitment or a budget).")
    @Nullable
    Integer horizon;

    @Option(
            names = "--step",
            paramLabel = "COUNT",
            description = "How many of them are kept before the window moves on (default: all).")
    @Nullable
    Integer step;

    @Option(names = "--commitment", negatable = true, description = "Choose which units run.")
    @Nullable
    Boolean commitment;

    @Option(
            names = "--commitment-gap",
            paramLabel = "SHARE",
            description = "The relative gap at which that search stops (default: 0.001).")
    @Nullable
    Double commitmentGap;

    @Option(
            names = "--commitment-seconds",
            paramLabel = "SECONDS",
            description = "After this it takes the best found (default: 120).")
    @Nullable
    Double commitmentSeconds;

    @Option(names = "--losses", negatable = true, description = "Let branches lose power, by their resistances.")
    @Nullable
    Boolean losses;

    /** The flags go through the request's JSON, so that they are checked as its fields are. */
    DispatchRequest request() {
        if (demandMw != null && loadScale != null) {
            throw new InputException("--demand", "give either this or --load-scale");
        }
        DispatchRequest base = file == null ? DispatchRequest.DEFAULT : RequestJson.read(read(file));
        var flags = JsonNodeFactory.instance
                .objectNode()
                .put("solver", solver)
                .put("demandMw", demandMw)
                .put("loadScale", loadScale)
                .put("from", from)
                .put("intervals", intervals)
                .put("lostLoadPrice", lostLoadPrice)
                .put("security", security)
                .put("horizon", horizon)
                .put("step", step)
                .put("commitment", commitment)
                .put("commitmentGap", commitmentGap)
                .put("commitmentSeconds", commitmentSeconds)
                .put("losses", losses)
                .removeNulls();
        if (!reserves.isEmpty()) {
            flags.putArray("reserves")
                    .addAll(reserves.stream().map(RequestOptions::reserve).toList());
        }
        // Writing a record as JSON takes a tenth of a short command's time, so it is done only to merge two sources.
        if (caps.isEmpty() && budgets.isEmpty() && (flags.isEmpty() || file == null)) {
            return file == null ? RequestJson.read(flags) : base;
        }
        var json = RequestJson.write(withCaps(base));
        if (demandMw != null || loadScale != null) {
            json.remove(List.of("demandMw", "loadScale"));
        }
        return RequestJson.read(json.setAll(flags));
    }

    private DispatchRequest withCaps(DispatchRequest base) {
        List<DispatchRequest.EmissionCap> all = new ArrayList<>(base.emissionCaps());
        caps.forEach((pollutant, tonnesPerHour) -> {
            all.removeIf(cap -> cap.area() == null
                    && cap.tonnes() == null
                    && cap.pollutant().equalsIgnoreCase(pollutant));
            all.add(new DispatchRequest.EmissionCap(pollutant, tonnesPerHour, null));
        });
        budgets.forEach((pollutant, tonnes) -> {
            all.removeIf(cap -> cap.area() == null
                    && cap.tonnes() != null
                    && cap.pollutant().equalsIgnoreCase(pollutant));
            all.add(DispatchRequest.EmissionCap.budget(pollutant, tonnes, null));
        });
        return base.toBuilder().emissionCaps(all).build();
    }

    private static ObjectNode reserve(String text) {
        Matcher parts = RESERVE.matcher(text);
        if (!parts.matches()) {
            throw new InputException("--reserve", "'" + text + "' is not like 650:10, 5%:10 or 650:10:1000");
        }
        double amount = Double.parseDouble(parts.group(1));
        boolean share = !parts.group(2).isEmpty();
        return JsonNodeFactory.instance
                .objectNode()
                .put(share ? "shareOfLoad" : "mw", share ? amount / 100 : amount)
                .put("minutes", Double.parseDouble(parts.group(3)))
                .put("shortfallPrice", parts.group(4) == null ? null : Double.valueOf(parts.group(4)));
    }

    private static InputFile read(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] content = in.readNBytes(MOST_BYTES + 1);
            if (content.length > MOST_BYTES) {
                throw new InputException(path.toString(), "a request may hold at most 16 MB");
            }
            return new InputFile(path.toString(), content);
        } catch (IOException unreadable) {
            throw new InputException(
                    path.toString(),
                    unreadable instanceof NoSuchFileException ? "there is no such file" : "the request cannot be read");
        }
    }
}

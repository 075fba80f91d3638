package io.tacit.formats;

import io.tacit.dispatch.DispatchRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The grids of {@code sample-grids/}, which are packaged with the application. */
public final class Samples {
    private static final String FOLDER = "/sample-grids/";

    /**
     * A grid, with its profile if it has one.
     *
     * @param note what it shows when dispatched with {@code request}
     */
    public record Sample(String name, String note, List<InputFile> files, DispatchRequest request) {}

    /** An entry of the index, which is needed because a jar's folders cannot be listed. */
    record Entry(String name, String note, List<String> files) {}

    private Samples() {}

    /** The simplest first. */
    public static List<Sample> all() {
        return Arrays.stream(Json.read(file("index.json").content(), Entry[].class))
                .map(entry -> new Sample(
                        entry.name(),
                        entry.note(),
                        entry.files().stream()
                                .map(name -> file(entry.name() + "/" + name))
                                .toList(),
                        RequestJson.read(file(entry.name() + "/request.json"))))
                .toList();
    }

    private static InputFile file(String path) {
        try (InputStream in = Objects.requireNonNull(Samples.class.getResourceAsStream(FOLDER + path), path)) {
            return new InputFile(path, in.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}

package io.tacit.formats.reader;

import io.tacit.formats.input.Source;
import java.util.List;

/**
 * One kind of input. A format implements the methods that suit it, and is listed in {@code FileFormats}. It reports
 * problems through {@link Source#place}, and throws what {@link Place#fatal} gives when it cannot go on.
 */
public interface FileFormat {
    /** Reads a dataset that is spread over several files, and returns those that belong to it. */
    default List<Source> readDataset(List<Source> sources, ImportContents contents) {
        return List.of();
    }

    /** Reads one file if its content is of this format, and returns whether it is. */
    default boolean read(OpenFile file, ImportContents contents) {
        return false;
    }

    /** The same for a file whose content no format recognises, so that one named as this format gets its true fault. */
    default boolean readByName(OpenFile file, ImportContents contents) {
        return false;
    }
}

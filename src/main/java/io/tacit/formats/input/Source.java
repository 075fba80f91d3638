package io.tacit.formats.input;

import java.util.Locale;
import java.util.function.Supplier;

/**
 * A file of an import, read only when it is asked for: most files of a dataset never are.
 *
 * @param name with the folders and archives that hold it, separated by slashes
 */
public record Source(String name, Place place, Supplier<byte[]> content) {
    /** Whether it came along in a folder or archive, and was not named by itself. */
    public boolean isMember() {
        return name.contains("/");
    }

    /** Empty, or ending in a slash. */
    public String folder() {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    public String fileName() {
        return name.substring(folder().length());
    }

    /** In lower case, without the dot. */
    public String extension() {
        int dot = fileName().lastIndexOf('.');
        return dot < 0 ? "" : fileName().substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public String stem() {
        int dot = fileName().lastIndexOf('.');
        return dot <= 0 ? fileName() : fileName().substring(0, dot);
    }

    /** The innermost folder or archive, or else the file itself: what a grid made of several files is called. */
    public String groupName() {
        return isMember() ? new Source(name.substring(0, folder().length() - 1), place, content).stem() : stem();
    }
}

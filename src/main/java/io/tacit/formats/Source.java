package io.tacit.formats;

import java.util.Locale;
import java.util.function.Supplier;

/**
 * A file of an import, read only when it is asked for: most files of a dataset never are.
 *
 * @param name with the folders and archives that hold it, separated by slashes
 */
record Source(String name, Place place, Supplier<byte[]> content) {
    /** Whether it came along in a folder or archive, and was not named by itself. */
    boolean isMember() {
        return name.contains("/");
    }

    /** Empty, or ending in a slash. */
    String folder() {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    String fileName() {
        return name.substring(folder().length());
    }

    /** In lower case, without the dot. */
    String extension() {
        int dot = fileName().lastIndexOf('.');
        return dot < 0 ? "" : fileName().substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    String stem() {
        int dot = fileName().lastIndexOf('.');
        return dot <= 0 ? fileName() : fileName().substring(0, dot);
    }

    /** The innermost folder or archive, or else the file itself: what a grid made of several files is called. */
    String groupName() {
        return isMember() ? new Source(name.substring(0, folder().length() - 1), place, content).stem() : stem();
    }
}

package io.tacit.formats.reader;

import io.tacit.formats.ImportOptions;
import io.tacit.formats.input.Place;
import io.tacit.formats.input.Source;
import io.tacit.formats.input.Texts;
import org.jspecify.annotations.Nullable;

/** A file's bytes, and its text, which is decoded once and only if a format asks for it. */
public final class OpenFile {
    private final Source source;
    private final byte[] bytes;
    private final ImportOptions options;
    private Texts.@Nullable Decoded decoded;

    public OpenFile(Source source, ImportOptions options) {
        this.source = source;
        this.options = options;
        bytes = source.content().get();
    }

    public Source source() {
        return source;
    }

    public Place place() {
        return source.place();
    }

    public byte[] bytes() {
        return bytes;
    }

    public String text() {
        return decoded().text();
    }

    private Texts.Decoded decoded() {
        if (decoded == null) {
            decoded = Texts.decode(bytes, options.encoding());
        }
        return decoded;
    }

    /** For a format that keeps some of the text, such as names. */
    public void warnIfEncodingGuessed() {
        if (decoded().guessed()) {
            place().warn(
                            "the text is not UTF-8, and was read as Windows-1252; if names look wrong, name its encoding with --encoding (encoding over HTTP)");
        }
    }

    /** A folder may hold anything, but a file that was named by itself was meant to be read, and is refused. */
    public void passOver(String reason) {
        if (!source.isMember()) {
            throw place().fatal(reason);
        }
        place().warn("passed over: " + reason);
    }
}

package io.tacit.formats.matpower;

import io.tacit.formats.matlab.MatFiles;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;

/** A case saved as a MATLAB workspace. */
public final class MatFileFormat implements FileFormat {
    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        if (!MatFiles.recognises(file.bytes())) {
            return false;
        }
        contents.add(MatpowerReader.read(
                () -> MatFiles.read(file.bytes(), packed -> contents.unpacker().read(() -> packed, 0, file.place())),
                file.source(),
                contents.options()));
        return true;
    }
}

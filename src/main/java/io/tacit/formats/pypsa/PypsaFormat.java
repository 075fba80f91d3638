package io.tacit.formats.pypsa;

import io.tacit.formats.input.Source;
import io.tacit.formats.input.Texts;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import io.tacit.formats.reader.OpenFile;
import java.util.ArrayList;
import java.util.List;

/** A PyPSA network, as a folder of CSV files or as one netCDF file. */
public final class PypsaFormat implements FileFormat {
    private static final byte[] HDF5 = {(byte) 0x89, 'H', 'D', 'F'};
    private static final List<byte[]> CLASSIC =
            List.of(new byte[] {'C', 'D', 'F', 1}, new byte[] {'C', 'D', 'F', 2}, new byte[] {'C', 'D', 'F', 5});

    @Override
    public List<Source> readDataset(List<Source> sources, ImportContents contents) {
        List<Source> taken = new ArrayList<>();
        for (CsvFolder folder : CsvFolder.find(sources, contents.options())) {
            contents.add(PypsaGrid.convert(folder.read(), folder.name()));
            taken.addAll(folder.sources());
        }
        return taken;
    }

    @Override
    public boolean read(OpenFile file, ImportContents contents) {
        if (CLASSIC.stream().anyMatch(mark -> Texts.startsWith(file.bytes(), mark))) {
            file.passOver(
                    "this is netCDF 3; save the network again with the netCDF4 package installed, or as a CSV folder");
            return true;
        }
        if (!Texts.startsWith(file.bytes(), HDF5)) {
            return false;
        }
        contents.add(PypsaGrid.convert(
                NetcdfFile.read(file.bytes(), file.place()), file.source().stem()));
        return true;
    }
}

package io.tacit.formats.rts;

import io.tacit.formats.input.Source;
import io.tacit.formats.reader.FileFormat;
import io.tacit.formats.reader.ImportContents;
import java.util.List;
import java.util.Optional;

/** RTS-GMLC's folder of source tables and series. */
public final class RtsFormat implements FileFormat {
    @Override
    public List<Source> readDataset(List<Source> sources, ImportContents contents) {
        Optional<RtsDataset> dataset = RtsDataset.find(sources, contents.options());
        dataset.ifPresent(found -> contents.add(found.grid()));
        return dataset.map(found -> sources.stream().filter(found::holds).toList())
                .orElse(List.of());
    }
}

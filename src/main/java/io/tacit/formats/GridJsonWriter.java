package io.tacit.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.grid.Grid;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Writes the JSON grid format. Its fields are the components of the grid's records, and a limit of none is null. */
final class GridJsonWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private GridJsonWriter() {}

    static byte[] write(Grid grid) {
        GridJsonWriter writer = new GridJsonWriter();
        writer.text("{\n  \"format\": \"" + GridJson.FORMAT + "\",\n  \"version\": " + GridJson.VERSION
                + ",\n  \"name\": ");
        writer.out.writeBytes(Json.write(grid.name()));
        writer.text(",\n  \"baseMva\": " + grid.baseMva());
        writer.list("buses", grid.buses());
        writer.list("generators", grid.generators());
        writer.list("branches", grid.branches());
        writer.text("\n}\n");
        return writer.out.toByteArray();
    }

    private void list(String name, List<?> elements) {
        text(",\n  \"" + name + "\": [");
        String separator = "\n    ";
        for (Object element : elements) {
            ObjectNode fields = Json.MAPPER.valueToTree(element);
            for (Map.Entry<String, JsonNode> field : fields.properties()) {
                if (field.getValue().isDouble()
                        && Double.isInfinite(field.getValue().doubleValue())) {
                    field.setValue(fields.nullNode());
                }
            }
            text(separator);
            out.writeBytes(Json.write(fields));
            separator = ",\n    ";
        }
        text("\n  ]");
    }

    private void text(String text) {
        out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    }
}

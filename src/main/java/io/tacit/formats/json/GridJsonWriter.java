package io.tacit.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tacit.formats.Json;
import io.tacit.grid.Branch;
import io.tacit.grid.Commitment;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * Writes the JSON grid format. Its fields are the components of the grid's records, and a limit of none is null. What
 * version 2 adds is written only where it is used, so a grid that uses none of it is still of version 1.
 */
public final class GridJsonWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private GridJsonWriter() {}

    public static byte[] write(Grid grid) {
        GridJsonWriter writer = new GridJsonWriter();
        writer.text("{\n  \"format\": \"" + GridJsonReader.FORMAT + "\",\n  \"version\": " + version(grid)
                + ",\n  \"name\": ");
        writer.out.writeBytes(Json.write(grid.name()));
        writer.text(",\n  \"baseMva\": " + grid.baseMva());
        writer.list("buses", grid.buses());
        writer.list("generators", grid.generators());
        writer.list("branches", grid.branches());
        if (!grid.storage().isEmpty()) {
            writer.list("storage", grid.storage());
        }
        if (!grid.dcLines().isEmpty()) {
            writer.list("dcLines", grid.dcLines());
        }
        if (!grid.emissionBudgets().isEmpty()) {
            writer.list("emissionBudgets", grid.emissionBudgets());
        }
        if (grid.lossCoefficients() != null) {
            writer.text(",\n  \"lossCoefficients\": ");
            writer.out.writeBytes(Json.write(grid.lossCoefficients()));
        }
        writer.text("\n}\n");
        return writer.out.toByteArray();
    }

    private static int version(Grid grid) {
        boolean first = grid.storage().isEmpty()
                && grid.dcLines().isEmpty()
                && grid.emissionBudgets().isEmpty()
                && grid.lossCoefficients() == null
                && grid.branches().stream().allMatch(branch -> branch.resistancePu() == null)
                && grid.generators().stream().allMatch(unit -> hasOneRamp(unit) && startsFreely(unit));
        return first ? 1 : GridJsonReader.VERSION;
    }

    private static boolean hasOneRamp(Generator unit) {
        return Double.compare(unit.rampDownMwPerMin(), unit.rampMwPerMin()) == 0;
    }

    private static boolean startsFreely(Generator unit) {
        return unit.commitment().equals(Commitment.NONE);
    }

    private void list(String name, List<?> elements) {
        text(",\n  \"" + name + "\": [");
        String separator = "\n    ";
        for (Object element : elements) {
            text(separator);
            out.writeBytes(Json.write(fields(element)));
            separator = ",\n    ";
        }
        text("\n  ]");
    }

    private static ObjectNode fields(Object element) {
        ObjectNode fields = JsonSyntax.MAPPER.valueToTree(element);
        if (element instanceof Generator unit && hasOneRamp(unit)) {
            fields.remove("rampDownMwPerMin");
        }
        if (element instanceof Generator unit && startsFreely(unit)) {
            fields.remove("commitment");
        }
        if (element instanceof Branch branch && branch.resistancePu() == null) {
            fields.remove("resistancePu");
        }
        clearInfinite(fields);
        return fields;
    }

    private static void clearInfinite(ObjectNode fields) {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            if (field.getValue() instanceof ObjectNode inner) {
                clearInfinite(inner);
            } else if (field.getValue().isDouble()
                    && Double.isInfinite(field.getValue().doubleValue())) {
                field.setValue(fields.nullNode());
            }
        }
    }

    private void text(String text) {
        out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    }
}

package io.tacit.api;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.tacit.dispatch.DispatchRequest;
import io.tacit.dispatch.IntervalResult;
import io.tacit.runs.Comparison;
import io.tacit.runs.GridInfo;
import io.tacit.runs.LiveScheduleInfo;
import io.tacit.runs.ProfileInfo;
import io.tacit.runs.Setpoints;
import io.tacit.runs.TickInfo;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jspecify.annotations.Nullable;

/** Says in the OpenAPI document what annotations would have to repeat on every route and enum. */
@OpenApiFilter(OpenApiFilter.RunStage.BUILD)
public class OpenApiTouches implements OASFilter {
    /** The records from which all those in answers can be reached. */
    private static final List<Class<?>> ANSWERS = List.of(
            GridInfo.class,
            ProfileInfo.class,
            ImportCheck.class,
            Comparison.class,
            DispatchRequest.class,
            IntervalResult.class,
            IntervalCommunication.class,
            LiveScheduleInfo.class,
            TickInfo.class,
            Setpoints.class);

    @Override
    public void filterOpenAPI(OpenAPI document) {
        Map<String, Schema> schemas = document.getComponents().getSchemas();
        Set<Type> seen = new HashSet<>();
        ANSWERS.forEach(type -> markNullable(type, schemas, seen));
        schemas.forEach((name, schema) -> {
            if (name.startsWith("Page")) {
                allowNull(schema, "next");
            }
        });
    }

    @Override
    public Schema filterSchema(Schema schema) {
        List<Object> constants = schema.getEnumeration();
        return constants == null
                ? schema
                : schema.enumeration(
                        constants.stream().<Object>map(Parameters::spelling).toList());
    }

    @Override
    public Operation filterOperation(Operation operation) {
        operation
                .getResponses()
                .addAPIResponse(
                        "default",
                        OASFactory.createAPIResponse()
                                .description("A problem, as RFC 9457 lays it out")
                                .content(OASFactory.createContent()
                                        .addMediaType(
                                                Problem.MEDIA_TYPE,
                                                OASFactory.createMediaType()
                                                        .schema(OASFactory.createSchema()
                                                                .ref("Problem")))));
        return operation;
    }

    /** The scanner does not see JSpecify's annotations. */
    private static void markNullable(Type type, Map<String, Schema> schemas, Set<Type> seen) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> markNullable(argument, schemas, seen));
        } else if (type instanceof Class<?> shape && shape.isRecord() && seen.add(shape)) {
            Schema schema = schemas.get(shape.getSimpleName());
            for (RecordComponent field : shape.getRecordComponents()) {
                if (schema != null && field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    allowNull(schema, field.getName());
                }
                markNullable(field.getGenericType(), schemas, seen);
            }
        }
    }

    private static void allowNull(Schema owner, String field) {
        owner.addProperty(
                field,
                OASFactory.createSchema()
                        .addAnyOf(owner.getProperties().get(field))
                        .addAnyOf(OASFactory.createSchema().addType(Schema.SchemaType.NULL)));
    }
}

package io.beltmix.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** A record as one line of plain JSON, with the schema's field names, times in ISO 8601, and no packed bytes. */
public final class PlainJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private PlainJson() {}

    public static String of(IndexedRecord value) {
        return node(value).toString();
    }

    private static JsonNode node(@Nullable Object value) {
        ObjectNode object = NODES.objectNode();
        if (value instanceof IndexedRecord fields) {
            for (Schema.Field field : fields.getSchema().getFields()) {
                if (!(fields.get(field.pos()) instanceof ByteBuffer)) {
                    object.set(field.name(), node(fields.get(field.pos())));
                }
            }
            return object;
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, each) -> object.set(String.valueOf(key), node(each)));
            return object;
        }
        if (value instanceof List<?> list) {
            return NODES.arrayNode().addAll(list.stream().map(PlainJson::node).toList());
        }
        return value == null || value instanceof Number || value instanceof Boolean
                ? NODES.pojoNode(value)
                : NODES.textNode(value.toString());
    }
}

package io.shelfwire.core.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import java.util.Comparator;
import java.util.List;

/** One kind of event that a tenant can get. */
public record EventType(Kind<?> kind, Class<? extends Change> change) {

    /** By service, then action. */
    public static final List<EventType> ALL = Kinds.ALL.stream()
            .filter(Kind::ownedByOrg)
            .flatMap(kind -> kind.changes().stream().map(change -> new EventType(kind, change)))
            .sorted(Comparator.comparing(EventType::key))
            .toList();

    public String action() {
        return kind.action(change);
    }

    public String key() {
        return kind.service().id() + "/" + action();
    }

    /** A JSON Schema of the whole event, which stands alone. */
    public ObjectNode schema() {
        return schemaOf(List.of(this));
    }

    /** A JSON Schema that any one of these events fits. */
    public static ObjectNode schemaOf(List<EventType> types) {
        Schemas schemas = new Schemas("#/$defs/");
        List<ObjectNode> alternatives =
                types.stream().map(type -> type.describe(schemas)).toList();
        ObjectNode schema =
                Json.PUBLIC.createObjectNode().put("$schema", "https://json-schema.org/draft/2020-12/schema");
        if (alternatives.size() == 1) {
            schema.setAll(alternatives.get(0));
        } else {
            schema.putArray("oneOf").addAll(alternatives);
        }
        schema.putObject("$defs").setAll(schemas.definitions());
        return schema;
    }

    /** An event with every field filled with a made-up value of the right shape. */
    public JsonNode specimen() {
        ObjectNode schema = schema();
        return new Specimen(schema).of(schema, "");
    }

    private ObjectNode describe(Schemas schemas) {
        ObjectNode event = schemas.merged(Event.class).put("title", action());
        event.withArrayProperty("required").add("sequence").add("orgcode");
        ObjectNode fields = event.withObjectProperty("properties");
        fields.putObject("service").put("const", kind.service().id());
        fields.putObject("action").put("const", action());
        fields.putObject("schema_version").put("const", Event.SCHEMA_VERSION);
        ObjectNode entity = schemas.merged(Event.Subject.class);
        entity.withObjectProperty("properties").putObject("type").put("const", kind.noun());
        fields.set("entity", entity);
        ObjectNode data = schemas.merged(
                TypeFactory.defaultInstance().constructParametricType(Stored.class, kind.type()), change);
        data.withObjectProperty("properties")
                .putObject("revision")
                .put("type", kind.numberedRevisions() ? "integer" : "string");
        fields.set("data", data);
        return event;
    }
}

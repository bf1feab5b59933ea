package dev.rehearse.data;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets Jackson up to keep the rules that {@link JsonRecords} states. */
final class RecordMapping {
    private RecordMapping() {}

    static ObjectMapper newMapper() {
        SimpleModule values = new SimpleModule()
                .addSerializer(Value.class, new ValueWriting())
                .addSerializer(Path.class, ToStringSerializer.instance)
                .addDeserializer(Value.class, new ValueReading())
                .addDeserializer(Value.Table.class, new TableReading())
                .addDeserializer(String.class, new StringReading());
        return JsonMapper.builder(Json.newFactory())
                .addModule(values)
                .annotationIntrospector(new NullRules())
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
    }

    private static final class ValueWriting extends JsonSerializer<Value> {
        @Override
        public void serialize(Value value, JsonGenerator out, SerializerProvider provider) throws IOException {
            Json.emit(value, out);
        }
    }

    /** A null that is written is a value too, unlike an absent one. */
    private static final class ValueReading extends JsonDeserializer<Value> {
        @Override
        public Value deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return Json.valueAt(parser);
        }

        @Override
        public Value getNullValue(DeserializationContext context) {
            return Value.of(null);
        }

        @Override
        public @Nullable Object getAbsentValue(DeserializationContext context) {
            return null;
        }
    }

    /** As in {@link Value.Table#table}, what is no table counts as an empty one. */
    private static final class TableReading extends JsonDeserializer<Value.Table> {
        @Override
        public Value.Table deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return Json.valueAt(parser) instanceof Value.Table table ? table : Value.Table.EMPTY;
        }

        @Override
        public Object getEmptyValue(DeserializationContext context) {
            return Value.Table.EMPTY;
        }
    }

    /** As in {@link Value#asText}, a list or an object stands for its JSON. */
    private static final class StringReading extends JsonDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return parser.currentToken().isScalarValue()
                    ? parser.getText()
                    : Json.valueAt(parser).asText();
        }

        @Override
        public Object getEmptyValue(DeserializationContext context) {
            return "";
        }
    }

    /** Keeps null out of every component that is not {@link Nullable}, and out of its items. */
    private static final class NullRules extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;
        private static final Set<Class<?>> MAY_BE_EMPTY =
                Set.of(String.class, List.class, Map.class, Value.Table.class);

        @Override
        public JsonSetter.Value findSetterInfo(Annotated member) {
            if (!(member instanceof AnnotatedParameter parameter)
                    || !(parameter.getMember() instanceof Executable constructor)
                    || member.getRawType().isPrimitive()) {
                return super.findSetterInfo(member);
            }
            boolean nullable = constructor.getDeclaringClass().isRecord()
                    && constructor
                            .getDeclaringClass()
                            .getRecordComponents()[parameter.getIndex()]
                            .getAnnotatedType()
                            .isAnnotationPresent(Nullable.class);
            boolean holdsValues = member.getType().isContainerType()
                    && member.getType().getContentType().hasRawClass(Value.class);
            return JsonSetter.Value.construct(
                    nullable ? Nulls.SET : MAY_BE_EMPTY.contains(member.getRawType()) ? Nulls.AS_EMPTY : Nulls.FAIL,
                    holdsValues ? Nulls.SET : Nulls.SKIP);
        }
    }
}

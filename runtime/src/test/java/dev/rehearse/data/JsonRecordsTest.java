package dev.rehearse.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.text.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JsonRecordsTest {
    private record Part(int size) {}

    private record Whole(
            String text,
            @Nullable String note,
            List<String> items,
            Value.Table table,
            @Nullable Value any,
            Part part) {
        boolean isLarge() {
            return part.size > 1;
        }
    }

    @Test
    void whatIsAbsentIsEmptyUnlessItIsNullable() {
        assertThat(JsonRecords.read("{\"part\": {}, \"unknown\": 1}", Whole.class))
                .isEqualTo(new Whole("", null, List.of(), Value.Table.EMPTY, null, new Part(0)));
    }

    @Test
    void nullIsEmptyTooButStaysAValue() {
        String json = "{\"text\": null, \"items\": [null, \"a\"], \"table\": null, \"any\": null, \"part\": {}}";

        assertThat(JsonRecords.read(json, Whole.class))
                .isEqualTo(new Whole("", null, List.of("a"), Value.Table.EMPTY, Value.of(null), new Part(0)));
    }

    @Test
    void aRecordThatIsAbsentIsNamed() {
        assertThatThrownBy(() -> JsonRecords.read("{}", Whole.class)).hasMessageContaining("“part” is missing");
    }

    @Test
    void aValueOfTheWrongKindIsNamedWithItsLine() {
        assertThatThrownBy(() -> JsonRecords.read("{\"part\":\n{\"size\": \"big\"}}", Whole.class))
                .isInstanceOfSatisfying(
                        InputException.class, error -> assertThat(error.line()).isEqualTo(2))
                .hasMessageContaining("“size”");
    }

    @Test
    void onlyComponentsAreWrittenAndValuesKeepTheirDigits() {
        Whole whole = new Whole("a", null, List.of(), Value.Table.EMPTY, Json.read("[1.10]"), new Part(2));

        assertThat(whole.isLarge()).isTrue();
        assertThat(JsonRecords.write(whole))
                .isEqualTo("{\"text\":\"a\",\"items\":[],\"table\":{},\"any\":[1.10],\"part\":{\"size\":2}}");
    }
}

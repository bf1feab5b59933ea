package dev.rehearse.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private final Scope scope = new Scope(
            (Value.Table) Json.read("""
                    {"n": 10, "text": "Order 42", "body": {"items": [{"id": 1, "on": false}, {"id": 2, "on": true}]}, "json": "{\\"a\\": [3]}"}"""),
            name -> Optional.ofNullable(
                    Map.of("WHO", "Ada", "TRICK", "x\" || \"1").get(name)));

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            $$n > 9 && $$n <= 10.0; true
            $$n > 9 && $$n < 10; false
            $$n == 1 || $WHO == Ada; true
            !($$text contains 42); false
            $$text matches /^order \\d+$/i; true
            $$body.items[1].id oneOf [1, 3]; false
            $$body#/items/0/id == 1; true
            $$body.items.length == 2; true
            $$missing != 1; false
            $UNSET != 1; false
            $$text > 1; false
            "$TRICK" == "y"; false
            "{{$$n}}" != "10"; false
            $$text == "Order 4{{$$body.items.length}}"; true
            {{$$n}} != "$$n"; false
            """)
    void aConditionHoldsOrNot(String source, boolean holds) {
        assertThat(Expression.condition(source).holds(scope)).isEqualTo(holds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            $$json.a[0]; 3
            {{$$n}} for $WHO; 10 for Ada
            extract($$text, "\\d+"); 42
            jq($$body, ".items[] | select(.on) | .id"); 2
            jq($$body, ".items | map(.id)"); [1,2]
            jq($$body, ".items | last | keys | length"); 2
            """)
    void aValueIsWorkedOut(String source, String value) {
        assertThat(Expression.value(source).evaluate(scope).asText()).isEqualTo(value);
    }

    @Test
    void aSecondComparisonIsNeverTakenForText() {
        assertThatThrownBy(() -> Expression.condition("$$n != 1 and $$text contains 7"))
                .hasMessageContaining("with && or ||");
    }

    @Test
    void aValueThatIsNotThereIsAnError() {
        assertThatThrownBy(() -> Expression.value("$$body.itmes").evaluate(scope))
                .hasMessageContaining("Did you mean “items”?");
        assertThatThrownBy(() -> Expression.condition("(".repeat(500) + "$$n"))
                .hasMessageContaining("nested more than");
    }
}

package dev.rehearse.studio.form;

import dev.rehearse.data.Value;
import java.util.function.Supplier;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** The controls for one value. */
public interface Input {
    Node node();

    /** Null if it is left out. Throws an {@link InputException} if what was typed cannot be read. */
    @Nullable
    Value value();

    static Input of(Node node, Supplier<@Nullable Value> value) {
        return new Input() {
            @Override
            public Node node() {
                return node;
            }

            @Override
            public @Nullable Value value() {
                return value.get();
            }
        };
    }
}

package dev.rehearse.studio.form;

import dev.rehearse.plan.Target;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;

/** What forms can ask of the browser about a target. */
public interface TargetPicking {
    /** Lets the writer point at an element. The callback is not called if they cancel. */
    void pick(Consumer<Target> picked);

    /** @param toCover whether it is for a mask or a blur, so that the target must not depend on the element's text */
    default void pick(boolean toCover, Consumer<Target> picked) {
        pick(picked);
    }

    /** Gives the number of matches, or nothing while there is no page to look at. */
    void count(Target target, Consumer<OptionalInt> counted);

    void highlight(Target target);

    /** Changes whenever counts may have. */
    ObservableValue<Number> pageVersion();
}

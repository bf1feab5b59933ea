package dev.rehearse.guide;

import dev.rehearse.text.InputException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, when it is first needed. One that cannot be made fails the same way each time. */
final class Lazy<T> {
    private final Supplier<T> maker;
    private @Nullable T value;
    private @Nullable InputException fault;

    Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    synchronized T get() {
        if (fault != null) {
            throw fault;
        }
        try {
            if (value == null) {
                value = maker.get();
            }
            return value;
        } catch (InputException e) {
            fault = e;
            throw e;
        }
    }
}

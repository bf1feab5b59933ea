package dev.rehearse.studio.record;

import dev.rehearse.plan.Target;
import dev.rehearse.studio.form.Pointer;
import dev.rehearse.studio.run.LiveBrowser;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;

/** Answers forms' questions about targets from the visible browser. */
public final class Picking implements Pointer {
    private final LiveBrowser browser;

    public Picking(LiveBrowser browser) {
        this.browser = browser;
    }

    @Override
    public void pick(Consumer<Target> picked) {
        // PICK
    }

    @Override
    public void count(Target target, Consumer<OptionalInt> counted) {
        browser.count(target, counted);
    }

    @Override
    public void highlight(Target target) {
        browser.highlight(target);
    }

    @Override
    public ObservableValue<Number> pageVersion() {
        return browser.pageVersion();
    }
}

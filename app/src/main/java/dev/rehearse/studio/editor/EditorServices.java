package dev.rehearse.studio.editor;

import dev.rehearse.plan.Catalogue;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * What every editor needs from the rest of the studio.
 *
 * @param gutterClicked gets the start of the line, and the mark if the click was on one
 */
public record EditorServices(
        Preferences preferences,
        Supplier<Catalogue> catalogue,
        Background.TaskQueue disk,
        Background.TaskQueue lexer,
        Prompts prompts,
        ObjIntConsumer<Optional<Mark>> gutterClicked) {}

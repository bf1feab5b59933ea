package dev.rehearse.format;

import dev.rehearse.compat.docdetective.DocDetective;
import dev.rehearse.compat.docdetective.FileType;
import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.guide.Markup;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Step;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the native readers need for one file, so that Doc Detective's additions to their format can be read too. */
record Dialect(Catalogue catalogue, ToolConfig config, DocDetective translator, Optional<FileType> type) {
    static Dialect of(Catalogue catalogue, ToolConfig config, Path file, Map<String, String> environment) {
        boolean typed = config.exists() || Markup.of(file).isEmpty();
        return new Dialect(
                catalogue,
                config,
                new DocDetective(config, file, environment),
                typed ? FileType.of(file, config) : Optional.empty());
    }

    /** Steps around a test, in which a text is short for a {@code run} step. */
    List<Step> hook(List<Value> written, Path file) {
        return written.stream()
                .map(item -> item instanceof Value.Scalar
                        ? catalogue.step("run", item, Location.of(file, item.line()))
                        : catalogue.read(translator.step(item), Location.of(file, item.line())))
                .toList();
    }
}

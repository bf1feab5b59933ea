package dev.rehearse.refresh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MentionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            a.md | Click **Save**. | Click **Keep & go**.
            a.md | Click *Save*, `Save` or “Save”. | Click *Keep & go*, `Keep & go` or “Keep & go”.
            a.md | Choose **File > Save**. | Choose **File > Keep & go**.
            a.md | Then click Save. | Then click Keep & go.
            a.md | ## The Save button | ## The Keep & go button
            a.md | ## Save | ## Keep & go
            a.md | ![The Save button](Save.png "Above Save") | ![The Keep & go button](Save.png "Above Keep & go")
            a.md | <figcaption>Next to Save</figcaption> | <figcaption>Next to Keep &#38; go</figcaption>
            a.md | ## Save your work |
            a.md | ## How to Save Your Work |
            a.md | Click **Save as**, and save it. |
            a.md | See [this](docs/Save) and http://example.org/Save. |
            a.md | <!-- Ask about Save --> |
            a.adoc | Click *Save* or btn:[Save]. | Click *Keep &#38; go* or btn:[Keep &#38; go].
            """)
    void proseIsChangedOnlyWhereItNamesTheControl(String name, String before, String after) {
        TextFile file = TextFile.of(Path.of(name), before);
        Rename rename = new Rename(new Proposal(Target.of("Save"), Target.of("Keep & go")));

        String changed = Edit.applyAll(before, new Mentions(rename, List.of()).in(Guides.of(file)));

        assertThat(changed.replace("\\&", "&")).isEqualTo(after == null ? before : after);
    }
}

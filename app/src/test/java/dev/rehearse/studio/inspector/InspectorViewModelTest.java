package dev.rehearse.studio.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Value;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.testing.Desk;
import dev.rehearse.studio.testing.Fx;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectorViewModelTest {
    @TempDir
    Path folder;

    @Test
    void aFormWhoseStepIsGoneWritesNothingIntoTheStepThatTookItsPlace() throws IOException {
        try (Desk desk = new Desk(folder)) {
            String second = "<!-- step click: Two -->\n";
            Document document = desk.open("a.md", "<!-- step click: One -->\n" + second);
            InspectorViewModel model = Fx.get(
                    () -> new InspectorViewModel(desk.documents, desk.background.queue("inspector"), desk.answers));
            Fx.await("the form", () -> model.subject.get() != null);
            Fx.on(() -> {
                InspectorViewModel.Subject form = model.subject.get();
                document.replaceText(second);
                model.enter(form, () -> Value.Table.EMPTY.with("target", "Picked"));
            });
            desk.answers.awaitSaid("left alone");
            assertThat(Fx.get(document::text)).isEqualTo(second);
        }
    }
}

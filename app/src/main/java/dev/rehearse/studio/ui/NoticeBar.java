package dev.rehearse.studio.ui;

import java.util.Locale;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Shows a notice across the top of a pane, and takes no room while there is none. */
public final class NoticeBar extends HBox {
    private final ObservableValue<@Nullable Notice> notice;

    public NoticeBar(ObservableValue<@Nullable Notice> notice) {
        this.notice = notice;
        Controls.shownWhen(this.notice.map(any -> true).orElse(false), this);
        this.notice.subscribe(this::show);
    }

    private void show(@Nullable Notice shown) {
        getChildren().clear();
        if (shown != null) {
            getStyleClass().setAll("row", "notice", shown.tone().name().toLowerCase(Locale.ROOT));
            Feather glyph = shown.tone() == Notice.Tone.INFO ? Feather.INFO : Feather.ALERT_TRIANGLE;
            getChildren().addAll(Controls.icon(glyph), Controls.growing(Controls.paragraph(shown.text())));
            shown.choices()
                    .forEach(choice -> getChildren().add(Controls.button(choice.label(), choice.action(), "small")));
        }
    }
}

package dev.rehearse.studio.shell;

import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.studio.ui.Sheets;

/** What the window gives to whichever project is open in it. */
record Services(
        Preferences preferences, Background background, Background.TaskQueue disk, Sheets sheets, Desktop desktop) {}

package dev.rehearse.studio.state;

import java.util.List;

/**
 * What {@code studio.json} holds.
 *
 * @param project the one that was open at the end; empty if none was
 * @param window its x, y, width and height; empty until it has been closed once
 */
record StoredPreferences(
        int version,
        boolean dark,
        boolean wrap,
        boolean readerView,
        boolean coverage,
        double fontSize,
        List<String> recent,
        String project,
        boolean maximized,
        List<Integer> window,
        boolean previewShown,
        double previewShare,
        boolean inspectorShown,
        double inspectorShare,
        boolean panelShown,
        double panelShare,
        boolean sidebarShown,
        double sidebarShare) {
    static final int VERSION = 1;
    static final StoredPreferences USUAL = new StoredPreferences(
            VERSION, false, true, false, true, 13, List.of(), "", false, List.of(), true, 0.45, true, 0.225, true, 0.31,
            true, 0.145);
}

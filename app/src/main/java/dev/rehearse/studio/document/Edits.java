package dev.rehearse.studio.document;

import dev.rehearse.text.Edit;

/** Finds the part of an edit that changes anything. */
public final class Edits {
    private Edits() {}

    public static Edit between(String old, String changed) {
        return narrowed(old, new Edit(0, old.length(), changed));
    }

    /** The same change without what it leaves as it was at either end. It never splits a surrogate pair. */
    static Edit narrowed(String old, Edit edit) {
        String fresh = edit.replacement();
        int most = Math.min(fresh.length(), edit.end() - edit.start());
        int head = 0;
        while (head < most && old.charAt(edit.start() + head) == fresh.charAt(head)) {
            head++;
        }
        head -= head > 0 && Character.isHighSurrogate(fresh.charAt(head - 1)) ? 1 : 0;
        int tail = 0;
        while (tail < most - head && old.charAt(edit.end() - 1 - tail) == fresh.charAt(fresh.length() - 1 - tail)) {
            tail++;
        }
        tail -= tail > 0 && Character.isLowSurrogate(fresh.charAt(fresh.length() - tail)) ? 1 : 0;
        return new Edit(edit.start() + head, edit.end() - tail, fresh.substring(head, fresh.length() - tail));
    }
}

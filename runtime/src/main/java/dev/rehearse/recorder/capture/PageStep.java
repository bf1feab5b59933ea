package dev.rehearse.recorder.capture;

import dev.rehearse.data.Value;
import dev.rehearse.wording.ElementWords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that the person did, as a page reports it.
 *
 * @param key a step with the key of the last one takes its place
 * @param fields as a guide would have them, but with the page's text as it is
 * @param timeout given if the app was slow to bring the element
 * @param secret whether what it enters is a password
 * @param lead hovers and scrolling, without which the element is not there
 * @param others more targets that name its element, the best first
 * @param roles what it is to its neighbours: {@code opensMenu}, {@code inMenu} or {@code turnsCalendar}
 * @param heading what the page went by before it
 */
public record PageStep(
        String key,
        String action,
        Value.Table fields,
        ElementWords words,
        @Nullable Integer timeout,
        boolean secret,
        List<ChosenFile> files,
        List<PageStep> lead,
        List<Value.Table> others,
        List<String> roles,
        String heading) {
    /** Stands where an entry did not come from a page. */
    public static final PageStep NONE = new PageStep(
            "", "", Value.Table.EMPTY, ElementWords.NONE, null, false, List.of(), List.of(), List.of(), List.of(), "");

    /** @param data its content in Base64; null if that has not been read, or is too large */
    public record ChosenFile(String name, @Nullable String data) {}
}

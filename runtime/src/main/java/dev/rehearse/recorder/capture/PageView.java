package dev.rehearse.recorder.capture;

import dev.rehearse.data.Value;
import dev.rehearse.image.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where things were in a frame's viewport at the moment of a step, for cutting its picture.
 *
 * @param element what the step acts on
 * @param framed what the picture is cropped around: the element, or the label that a small one needs beside it
 * @param label that label as a target, if it is one
 * @param texts all that can be read near it
 * @param unread parts near it whose content is unknown, such as frames
 * @param hidden parts that no picture may show, such as a password in clear and the recorder's toolbar
 */
public record PageView(
        Rect element,
        Rect framed,
        Value.@Nullable Table label,
        List<ShownText> texts,
        List<Rect> unread,
        List<Rect> hidden) {
    /** In CSS pixels. */
    public record Rect(double x, double y, double width, double height) {
        public Box box() {
            return Box.around(x, y, width, height);
        }
    }

    public record ShownText(String text, Rect place) {}
}

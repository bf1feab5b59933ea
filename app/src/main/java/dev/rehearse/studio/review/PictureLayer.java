package dev.rehearse.studio.review;

import dev.rehearse.image.Picture;
import dev.rehearse.studio.review.ComparisonViewModel.Lens;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.jspecify.annotations.Nullable;

/** One picture as a pane shows it. It is drawn again only when the picture, the lens or the size has changed. */
final class PictureLayer extends ImageView {
    private record Drawn(Picture picture, Lens lens, int width, int height) {}

    private @Nullable Drawn drawn;
    private WritableImage surface = new WritableImage(1, 1);

    void draw(@Nullable Picture picture, Lens lens, double width, double height) {
        setVisible(picture != null);
        if (picture == null || width < 1 || height < 1) {
            drawn = null;
            return;
        }
        double density = getScene() == null || getScene().getWindow() == null
                ? 1
                : getScene().getWindow().getRenderScaleX();
        Drawn wanted = new Drawn(
                picture,
                new Lens(lens.zoom() * density, lens.left(), lens.top()),
                (int) Math.ceil(width * density),
                (int) Math.ceil(height * density));
        if (wanted.equals(drawn)) {
            return;
        }
        drawn = wanted;
        if (surface.getWidth() != wanted.width || surface.getHeight() != wanted.height) {
            surface = new WritableImage(wanted.width, wanted.height);
        }
        int[] pixels = Sampler.draw(picture, wanted.lens, wanted.width, wanted.height);
        surface.getPixelWriter()
                .setPixels(
                        0, 0, wanted.width, wanted.height, PixelFormat.getIntArgbInstance(), pixels, 0, wanted.width);
        setImage(surface);
        setFitWidth(wanted.width / density);
        setFitHeight(wanted.height / density);
    }
}

package space.umbilical.ui.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import space.umbilical.definition.InputException;

/** Writes a picture to a file. */
public final class PngWriter {
    private PngWriter() {}

    /** Throws {@link InputException} if the file cannot be written. */
    public static void write(Image image, Path file) {
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        int[] pixels = new int[width * height];
        image.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        java.awt.image.BufferedImage copy =
                new java.awt.image.BufferedImage(width, height, java.awt.image.BufferedImage.TYPE_INT_RGB);
        copy.setRGB(0, 0, width, height, pixels, 0, width);
        try (OutputStream out = Files.newOutputStream(file)) {
            javax.imageio.ImageIO.write(copy, "png", out);
        } catch (IOException e) {
            throw InputException.ofFile("write", file, e);
        }
    }
}

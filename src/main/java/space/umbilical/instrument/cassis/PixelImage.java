package space.umbilical.instrument.cassis;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tc.Telecommand;

/**
 * Uncompressed image data as 16-bit pixels. A container does not give the width of its window, so this class also has
 * two ways to find the width. Needs no screen.
 */
public final class PixelImage {
    private static final int MIN_WIDTH = 8;
    private static final int SAMPLES = 4096;
    /** Exposures that would take the image beyond this size are left out. */
    private static final int MAX_PIXELS = 1 << 23;

    private final CharBuffer pixels;

    /** Joins the exposures of one window, each below the previous one. */
    public PixelImage(List<ReassembledProduct> products) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        products.stream()
                .takeWhile(product -> all.size() == 0 || all.size() + product.length() <= 2 * MAX_PIXELS)
                .forEach(product -> all.writeBytes(product.data()));
        pixels = ByteBuffer.wrap(all.toByteArray()).asCharBuffer();
    }

    public int size() {
        return pixels.limit();
    }

    public int pixel(int index) {
        return pixels.get(index);
    }

    /**
     * The pixel values to draw as black and as white. The darkest and the brightest 0.5 % of the pixels lie outside.
     */
    public int[] displayRange() {
        int[] sorted = IntStream.iterate(0, i -> i < size(), i -> i + (size() / (4 * SAMPLES) | 1))
                .map(this::pixel)
                .sorted()
                .toArray();
        return sorted.length == 0
                ? new int[] {0, 1}
                : new int[] {
                    sorted[sorted.length / 200],
                    Math.max(sorted[sorted.length / 200] + 1, sorted[sorted.length - 1 - sorted.length / 200])
                };
    }

    /**
     * The width according to the imaging table that was loaded before the image was commanded. Empty if that table is
     * unknown, or if no binning of its window fits the length of the data.
     */
    public static OptionalInt widthByTable(ReassembledProduct product, List<Telecommand> sent) {
        Map<Long, DecodedFields> tables = new HashMap<>();
        DecodedFields table = null;
        for (Telecommand command : sent) {
            switch (command.definition().name()) {
                case ImagingTable.COMMAND -> tables.put(command.fields().raw("Table"), command.fields());
                case "CREATE_TABLE", "SET_IMAGING_PARAMETER" ->
                    tables.remove(command.fields().raw("Table"));
                case "TAKE_IMAGE" ->
                    table = command.sequence() == product.id()
                            ? tables.get(command.fields().raw("Table"))
                            : table;
                default -> {}
            }
        }
        List<ImagingTable.DetectorWindow> windows =
                table == null ? List.of() : ImagingTable.of(table).windows();
        if (product.window() < 1 || product.window() > windows.size()) {
            return OptionalInt.empty();
        }
        ImagingTable.DetectorWindow window = windows.get(product.window() - 1);
        return IntStream.rangeClosed(1, 16)
                .filter(bin -> 2 * (window.width() / bin) * (window.height() / bin) == product.length())
                .map(bin -> window.width() / bin)
                .findFirst();
    }

    /**
     * Guesses the width from the data. Of the widths that divide an exposure into whole rows, it picks the one at which
     * neighbouring rows are most alike.
     */
    public int likelyWidth(int exposurePixels) {
        return IntStream.rangeClosed(MIN_WIDTH, Math.min(ImagingTable.DETECTOR_SIZE, size() / 2))
                .filter(width -> exposurePixels % width == 0)
                .boxed()
                .min(Comparator.comparingLong(this::roughness))
                .orElse(Math.max(1, Math.min(ImagingTable.DETECTOR_SIZE, exposurePixels)));
    }

    private long roughness(int width) {
        return new Random(1)
                .ints(SAMPLES, 0, size() - width)
                .mapToLong(i -> Math.abs(pixel(i) - pixel(i + width)))
                .sum();
    }
}

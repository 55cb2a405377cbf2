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
 * Uncompressed image data as 16-bit pixels. A container does not state the width of its image, so this class also has
 * three ways to find the width. Needs no screen.
 */
public final class PixelImage {
    private static final int MIN_WIDTH = 8;
    private static final int SAMPLES = 4096;
    /** Exposures that would take the image beyond this size are left out. */
    private static final int MAX_PIXELS = 1 << 23;

    private final CharBuffer pixels;

    /** Joins the exposures of one window, each below the previous one. */
    public PixelImage(List<ReassembledProduct> products) {
        this(products, 1);
    }

    /** Takes only the whole rows of each exposure. A binned window with an odd number of rows ends in a part of one. */
    public PixelImage(List<ReassembledProduct> products, int width) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        products.stream()
                .takeWhile(product -> all.size() == 0 || all.size() + product.length() <= 2 * MAX_PIXELS)
                .forEach(product -> all.write(product.data(), 0, product.length() - product.length() % (2 * width)));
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
        return product.window() < windows.size()
                ? binnedWidth(windows.get(product.window()).inWholeBlocks(), product)
                : OptionalInt.empty();
    }

    /** The width according to the PE's housekeeping in the image. Empty if there is none, or if it does not fit. */
    public static OptionalInt widthByHousekeeping(ReassembledProduct product) {
        return product.area().map(area -> binnedWidth(area, product)).orElse(OptionalInt.empty());
    }

    /** The length may include a part of a row: in flight, 2048 x 255 pixels were binned to a quarter of their number. */
    private static OptionalInt binnedWidth(ImagingTable.DetectorWindow area, ReassembledProduct product) {
        return IntStream.rangeClosed(1, 16)
                .filter(bin -> product.length() == 2 * (area.width() / bin) * (area.height() / bin)
                        || (long) product.length() * bin * bin == 2L * area.width() * area.height())
                .map(bin -> area.width() / bin)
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

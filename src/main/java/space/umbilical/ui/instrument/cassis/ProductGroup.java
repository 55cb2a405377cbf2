package space.umbilical.ui.instrument.cassis;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import space.umbilical.instrument.cassis.ReassembledProduct;

/** The products that form one entry of the image list: the windows and exposures of one image, or one dump. */
final class ProductGroup {
    private final List<ReassembledProduct> products = new ArrayList<>();
    private final double time;

    private ProductGroup(ReassembledProduct first, double time) {
        products.add(first);
        this.time = time;
    }

    /**
     * Adds a product to the newest group with its id, or else starts a new group.
     *
     * @param groups the newest first
     */
    static void addTo(List<ProductGroup> groups, ReassembledProduct product, double time) {
        groups.stream()
                .filter(group -> group.first().id() == product.id())
                .findFirst()
                .filter(group -> group.accepts(product))
                .ifPresentOrElse(
                        group -> group.products.add(product), () -> groups.add(0, new ProductGroup(product, time)));
    }

    /** Drops the oldest groups until the rest fit. If one group alone is too large, it loses its oldest products. */
    static void trim(List<ProductGroup> groups, long maxBytes) {
        while (groups.stream().mapToLong(ProductGroup::length).sum() > maxBytes) {
            if (groups.size() > 1) {
                groups.remove(groups.size() - 1);
            } else {
                groups.get(0).products.remove(0);
            }
        }
    }

    List<ReassembledProduct> products() {
        return List.copyOf(products);
    }

    ReassembledProduct first() {
        return products.get(0);
    }

    /** When the first product arrived, on the device's time axis. */
    double time() {
        return time;
    }

    long windowCount() {
        return products.stream().mapToInt(ReassembledProduct::window).distinct().count();
    }

    long exposureCount() {
        return products.stream()
                .mapToInt(ReassembledProduct::exposure)
                .distinct()
                .count();
    }

    /** Whether nothing is damaged, and every window has every exposure from the first to the last one received. */
    boolean isComplete() {
        IntSummaryStatistics exposures =
                products.stream().mapToInt(ReassembledProduct::exposure).summaryStatistics();
        return products.stream().noneMatch(product -> product.packet().isDamaged())
                && products.size() == windowCount() * (exposures.getMax() - exposures.getMin() + 1);
    }

    /** If the same window and exposure arrive again, they belong to another image with the same id. */
    private boolean accepts(ReassembledProduct product) {
        return product.isImage()
                && first().isImage()
                && products.stream()
                        .noneMatch(old -> old.window() == product.window() && old.exposure() == product.exposure());
    }

    private long length() {
        return products.stream().mapToLong(ReassembledProduct::length).sum();
    }
}

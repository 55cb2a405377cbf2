package space.umbilical.science;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.monitoring.SampleSeries;

/**
 * What a measurement says. From a damaged one it takes what could be read.
 *
 * @param series for export
 * @param passed the verdict of a health check; null for anything else
 */
public record Analysis(
        String summary,
        List<Part> parts,
        List<SampleSeries> series,
        List<Finding> findings,
        @Nullable Boolean passed) {
    /** One recording of a sequence, or all of a simple measurement. Its views are made when they are asked for. */
    public record Part(String title, Supplier<List<ScienceView>> views) {}
}

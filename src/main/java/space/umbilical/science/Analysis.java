package space.umbilical.science;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.monitoring.SampleSeries;

/**
 * The result of analysing a measurement. For a damaged measurement it holds what could be read.
 *
 * @param series for export
 * @param passed the verdict of a health check; null for any other measurement
 */
public record Analysis(
        String summary,
        List<Part> parts,
        List<SampleSeries> series,
        List<Finding> findings,
        @Nullable Boolean passed) {
    /**
     * One acquisition of a measurement sequence, or the whole of a simple measurement. Its views are created on demand.
     */
    public record Part(String title, Supplier<List<ScienceView>> views) {}
}

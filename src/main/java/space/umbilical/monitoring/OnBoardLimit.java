package space.umbilical.monitoring;

import java.util.List;

/**
 * A limit that the instrument itself checks, as it last reported it.
 *
 * @param title such as "on-board limit"
 * @param value in the unit of the parameter that it limits
 * @param since when the instrument first reported this value after another one; minus infinity if it reported no other
 * @param stale whether it may have changed since it was reported
 */
public record OnBoardLimit(String title, double value, double since, boolean stale) {
    /** Knows the on-board limits of one device. */
    @FunctionalInterface
    public interface Source {
        Source NONE = parameter -> List.of();

        /** The limits of that parameter, without those that are disabled or unknown. */
        List<OnBoardLimit> of(String parameter);
    }
}

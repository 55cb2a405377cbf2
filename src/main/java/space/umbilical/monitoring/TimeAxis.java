package space.umbilical.monitoring;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import space.umbilical.definition.Numbers;

/** What the times of samples and events are measured in. A capture may carry no time at all. */
public enum TimeAxis {
    /** Seconds since 1970. */
    UTC,
    /** Seconds of an on-board clock whose epoch is unknown. */
    SECONDS,
    PACKET_NUMBER;

    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    public String text(double time) {
        if (Double.isNaN(time)) {
            return "";
        }
        return switch (this) {
            case UTC -> CLOCK.format(Instant.ofEpochMilli(Math.round(time * 1000)));
            case SECONDS -> Numbers.fixed(time, 3) + " s";
            case PACKET_NUMBER -> "#" + Numbers.fixed(time, 0);
        };
    }
}

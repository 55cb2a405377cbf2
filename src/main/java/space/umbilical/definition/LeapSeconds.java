package space.umbilical.definition;

import java.time.Instant;
import java.util.stream.Stream;

/**
 * The difference between TAI and UTC, from Bulletin C of the IERS. It is taken as zero before 1972, when it was not a
 * whole number of seconds. The list is known to be complete up to 28 June 2026.
 */
public final class LeapSeconds {
    private static final int FIRST_DIFFERENCE = 10;

    /** The starts of the months from which each difference holds, in seconds since 1970. Each is 1 more than the last. */
    private static final long[] STARTS = Stream.of(
                    "1972-01 1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01 1981-07 1982-07 1983-07 1985-07",
                    "1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01")
            .flatMap(months -> Stream.of(months.split(" ", -1)))
            .mapToLong(month -> Instant.parse(month + "-01T00:00:00Z").getEpochSecond())
            .toArray();

    private LeapSeconds() {}

    /** TAI minus UTC at a time of UTC, in seconds since 1970. */
    public static int atUtc(long utc) {
        int index = STARTS.length - 1;
        while (index >= 0 && STARTS[index] > utc) {
            index--;
        }
        return difference(index);
    }

    /** TAI minus UTC at a time of TAI, in seconds since 1970. A leap second repeats the second before it. */
    public static int atTai(long tai) {
        int index = STARTS.length - 1;
        while (index >= 0 && STARTS[index] + difference(index) - 1 > tai) {
            index--;
        }
        return difference(index);
    }

    /** Whether this second of TAI is one that UTC calls 23:59:60. */
    public static boolean isLeapSecond(long tai) {
        return atTai(tai) == atTai(tai - 1) + 1;
    }

    private static int difference(int index) {
        return index < 0 ? 0 : FIRST_DIFFERENCE + index;
    }
}

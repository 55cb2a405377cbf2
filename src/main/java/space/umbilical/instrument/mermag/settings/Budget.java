package space.umbilical.instrument.mermag.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.telemetry.ScienceCompression;
import space.umbilical.instrument.mermag.telemetry.ScienceReport;

/** The data rate, the time until the buffer is full, and the power, for one choice of settings (5.1.3.1 and 3.3.3). */
public final class Budget {
    static final int SCIENCE_X = 3;
    static final int SCIENCE_KA = 4;
    static final int SELECTIVE = 5;
    static final int STANDBY = 6;
    static final int CALIBRATION = 9;

    /** The modes that it covers. */
    public static final List<Long> MODES = LongStream.of(SCIENCE_X, SCIENCE_KA, SELECTIVE, STANDBY, CALIBRATION)
            .boxed()
            .toList();

    private static final int SCIENCE_BYTES = 794;
    /** Table 5-96 counts 798 bytes, which is less than the fields of Table 5-47. */
    private static final int CALIBRATION_BYTES = 802;
    /** "About 1024 kbytes" in 5.1.1.1.4. */
    private static final double BUFFER_BITS = 1024 * 1024 * 8;
    /** The estimate of 5.1.3.1. */
    private static final double COMPRESSED_PART = 0.5;

    private static final double NORMAL_WATTS = 5;
    private static final double REDUCED_WATTS = 4.7;
    private static final double HEATING_WATTS = 5.75;

    /** The primary power in watts, if the manual has a figure, and the case that it stands for. */
    public record Power(OptionalDouble watts, String basis) {}

    private final Map<BudgetSetting, Long> settings = new EnumMap<>(BudgetSetting.class);

    /** A setting that is not given has its default. */
    public Budget(Map<BudgetSetting, Long> given) {
        settings.putAll(given);
    }

    /** Whether the mode and the active sensors allow the packets of this rate or interval. */
    public boolean applies(BudgetSetting setting) {
        long mode = value(BudgetSetting.MODE);
        boolean active = setting.sensor == null || isActive(setting.sensor);
        return switch (setting.kind()) {
            case MODE, SWITCH -> setting != BudgetSetting.COMPRESSION || (mode != CALIBRATION && mode != STANDBY);
            case RATE -> active && mode != STANDBY;
            case SELECTIVE_RATE -> active && mode == SELECTIVE;
            // Table 5-27
            case INTERVAL ->
                active && !(mode == CALIBRATION && (setting == BudgetSetting.SID_6 || setting == BudgetSetting.SID_9));
        };
    }

    public double packetsPerSecond(BudgetSetting setting) {
        if (!setting.makesPackets() || !applies(setting) || value(setting) == 0) {
            return 0;
        }
        return setting.kind() == BudgetSetting.Kind.INTERVAL
                ? (double) BudgetSetting.CYCLES_PER_SECOND / value(setting)
                : ScienceReport.hertz(value(setting)) / ScienceCompression.VECTORS;
    }

    public double bitsPerSecond(BudgetSetting setting) {
        if (setting.kind() == BudgetSetting.Kind.INTERVAL) {
            return 8 * setting.packetBytes * packetsPerSecond(setting);
        }
        int bytes = value(BudgetSetting.MODE) == CALIBRATION ? CALIBRATION_BYTES : SCIENCE_BYTES;
        return 8 * bytes * packetsPerSecond(setting) * (isCompressed() ? COMPRESSED_PART : 1);
    }

    public double bitsPerSecond() {
        return Stream.of(BudgetSetting.values())
                .mapToDouble(this::bitsPerSecond)
                .sum();
    }

    public double packetsPerSecond() {
        return Stream.of(BudgetSetting.values())
                .mapToDouble(this::packetsPerSecond)
                .sum();
    }

    /** How long an empty buffer lasts after a loss of the link. It is infinite if there is no telemetry. */
    public double secondsUntilFull() {
        return BUFFER_BITS / bitsPerSecond();
    }

    /** Whether the figures rest on the manual's estimate of the compression. */
    public boolean isCompressed() {
        return applies(BudgetSetting.COMPRESSION) && value(BudgetSetting.COMPRESSION) == 1;
    }

    /** The worst case, since the instrument sends plain packets when data does not compress. */
    public Budget uncompressed() {
        Budget plain = new Budget(settings);
        plain.settings.put(BudgetSetting.COMPRESSION, 0L);
        return plain;
    }

    /** The manual's figures do not depend on the rates. */
    public Power power() {
        long sensors = Stream.of(Sensor.values()).filter(this::isActive).count();
        if (sensors == 0) {
            return new Power(OptionalDouble.empty(), "The manual gives no figure for both sensors off.");
        }
        if (value(BudgetSetting.HEATERS) == 1) {
            return new Power(OptionalDouble.of(HEATING_WATTS), "The maximum with heating, at any rate (Table 3.3-5).");
        }
        return sensors == 2
                ? new Power(OptionalDouble.of(NORMAL_WATTS), "Both sensors without heating, at any rate (Table 3.3-4).")
                : new Power(
                        OptionalDouble.of(REDUCED_WATTS),
                        "The orbit average with one sensor, at any rate (Table 3.3-5).");
    }

    private boolean isActive(Sensor sensor) {
        return value(sensor.pick(BudgetSetting.OB_ACTIVE, BudgetSetting.IB_ACTIVE)) == 1;
    }

    private long value(BudgetSetting setting) {
        return settings.getOrDefault(setting, setting.byDefault);
    }
}

package space.umbilical.instrument.mermag.simulator;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.RawValue;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.definition.Field;
import space.umbilical.definition.Layout;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Ranges;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.command.SurveillanceTable;
import space.umbilical.plugin.Instrument;

/**
 * The state that all parts of the simulated instrument share: the clock, the mode, the settings and the telemetry
 * output.
 */
final class InstrumentState {
    static final int ROM_BOOT = 0;
    static final int BOOT_MAINTENANCE = 1;
    static final int RAM_BOOT = 2;
    static final int SCIENCE_X = 3;
    static final int SCIENCE_KA = 4;
    static final int SELECTIVE = 5;
    static final int STANDBY = 6;
    static final int MAINTENANCE = 7;
    static final int EEPROM_WRITING = 8;
    static final int CALIBRATION = 9;
    static final int BACKUP = 15;
    /**
     * Not a mode of the ICD: the boot software has not started yet, or the processor has jumped to an invalid address.
     */
    static final int NOT_RUNNING = -1;

    static final int CYCLES_PER_SECOND = 8;

    private static final int TICKS_PER_SECOND = 65_536;
    private static final int SEQUENCE_MODULUS = 1 << 14;

    final Instrument instrument;
    /** Seeded, so that a run comes out the same each time. */
    final Random random = new Random(2018);

    int mode = NOT_RUNNING;
    /** The number of the current cycle. The instrument works in cycles of 125 ms. */
    long cycle;

    private final Consumer<byte[]> output;
    private final Map<String, Long> settings = new HashMap<>();
    private final Map<List<Long>, Integer> counters = new HashMap<>();
    private final Map<String, List<CodecPlan>> plans = new HashMap<>();
    private final NavigableMap<Long, List<Runnable>> scheduled = new TreeMap<>();
    private long ticksAtZero;
    private boolean synchronised;

    InstrumentState(Instrument instrument, Consumer<byte[]> output) {
        this.instrument = instrument;
        this.output = output;
        for (PacketDefinition packet : instrument.definition().packets()) {
            plans.computeIfAbsent(packet.name(), name -> new ArrayList<>())
                    .add(instrument.telemetry().catalog().plan(packet));
        }
    }

    /** Restores the state after a reset. */
    void reset() {
        mode = NOT_RUNNING;
        scheduled.clear();
        counters.clear();
        setTime(0);
        synchronised = false;
        for (Field field : instrument
                .definition()
                .packet(SurveillanceTable.REPORT)
                .layout()
                .fields()) {
            if (field.input().defaultValue() != null) {
                settings.put(
                        field.name(), ArgumentParser.number(field, field.input().defaultValue(), new ArrayList<>()));
            }
        }
    }

    /** Seconds since the simulator started. */
    double seconds() {
        return (double) cycle / CYCLES_PER_SECOND;
    }

    void nextCycle() {
        cycle++;
        List<Runnable> due = scheduled.remove(cycle);
        if (due != null) {
            due.forEach(Runnable::run);
        }
    }

    void schedule(double delaySeconds, Runnable action) {
        scheduled
                .computeIfAbsent(
                        cycle + Math.max(1, Math.round(delaySeconds * CYCLES_PER_SECOND)), at -> new ArrayList<>())
                .add(action);
    }

    void setTime(long ticks) {
        ticksAtZero = ticks - ticks(seconds());
        synchronised = true;
    }

    boolean isSynchronised() {
        return synchronised;
    }

    boolean isIn(int... modes) {
        return IntStream.of(modes).anyMatch(candidate -> candidate == mode);
    }

    /** Whether the definition lists that packet for the current mode. */
    boolean sends(String packet) {
        return instrument.definition().packets().stream()
                .anyMatch(kind -> kind.name().equals(packet) && kind.modes().contains((long) mode));
    }

    /** Whether the sensors are running under the science software. */
    boolean isMeasuring() {
        return isIn(SCIENCE_X, SCIENCE_KA, SELECTIVE, STANDBY, CALIBRATION);
    }

    void enter(int newMode) {
        mode = newMode;
        send("YME51810", Map.of("NMED2000", RawValue.of(mode)));
    }

    /** A value of SID 9, by its mnemonic. */
    long setting(String name) {
        return settings.getOrDefault(name, 0L);
    }

    void set(String name, long value) {
        settings.put(name, value);
    }

    boolean isActive(Sensor sensor) {
        return setting(sensor.pick("NMED2082", "NMED2098")) == 1;
    }

    /** Sends a packet whose fields, if it has any, are settings. */
    void send(String packet) {
        Map<String, RawValue> values = new HashMap<>();
        settings.forEach((name, value) -> values.put(name, RawValue.of(value)));
        send(packet, values);
    }

    void send(String packet, Map<String, RawValue> values) {
        send(packet, values, seconds());
    }

    /** Sends the variant of the packet that fits the values, stamped with a time in seconds since the start. */
    void send(String packet, Map<String, RawValue> values, double stamp) {
        plans.getOrDefault(packet, List.of()).stream()
                .filter(plan -> fits(plan.layout(), values))
                .findFirst()
                .ifPresent(plan -> {
                    Map<String, RawValue> all = new HashMap<>(values);
                    List<Long> source = Stream.of("process", "category", "destination")
                            .map(name -> valueOf(name, plan.layout(), values))
                            .toList();
                    all.put(
                            "sequence",
                            RawValue.of((counters.merge(source, 1, (count, one) -> count % SEQUENCE_MODULUS + 1) - 1)));
                    all.put("time", RawValue.of(Math.max(0, ticksAtZero + ticks(stamp))));
                    all.put("unsynchronised", RawValue.of(synchronised ? 0 : 1));
                    output.accept(plan.encodeRaw(all));
                });
    }

    private static long ticks(double seconds) {
        return Math.round(seconds * TICKS_PER_SECOND);
    }

    private static boolean fits(Layout layout, Map<String, RawValue> values) {
        return layout.match().entrySet().stream()
                .allMatch(e -> !(values.get(e.getKey()) instanceof RawValue.Single given)
                        || e.getValue().contains(BigDecimal.valueOf(given.value())));
    }

    private static long valueOf(String name, Layout layout, Map<String, RawValue> values) {
        Ranges fixed = layout.match().get(name);
        return values.get(name) instanceof RawValue.Single given
                ? given.value()
                : fixed == null ? 0 : fixed.lowest().longValue();
    }
}

package space.umbilical.instrument.mermag.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.RawValue;
import space.umbilical.definition.Ranges;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.command.SurveillanceParameter;
import space.umbilical.instrument.mermag.command.SurveillanceTable;
import space.umbilical.simulation.SimulatedFault;

/** The sensors' voltages, currents, temperatures and heaters, and their on-board surveillance (5.1.1.6.5). */
final class SupplyModel {
    private static final double TICKS_PER_SECOND = 19_200;
    private static final double POWER_OFF_DELAY = 60;
    private static final int RAILS = 10;
    private static final int HEATER_RAIL = 3;
    private static final int ELECTRONICS = 12;
    private static final double ROOM_COUNTS = 36_000;
    private static final double COUNTS_PER_HEATER_STEP = 40;
    private static final int FULL_HEAT = 128;

    final SimulatedFault drift = new SimulatedFault("drift", "Drift the outboard +8 V rail out of limits");
    final SimulatedFault latchUp = new SimulatedFault("latch-up", "Latch up the outboard X ADC");

    private static final class ChannelState {
        final SurveillanceTable.HkChannel limits;
        /** Halfway between the default limits, and the distance between them, in counts. */
        final double middle;

        final double span;
        long counts;
        int violations;
        double quietUntil;

        ChannelState(SurveillanceTable.HkChannel limits) {
            this.limits = limits;
            long low = limits.lower().defaultValue().orElse(0L);
            long high = limits.upper().defaultValue().orElse(0L);
            middle = (low + high) / 2.0;
            span = (double) high - low;
        }
    }

    private final InstrumentState state;
    private final SurveillanceTable surveillance;
    private final List<ChannelState> channels;
    private final int[] heaters = new int[2];
    private final double[] temperatures = {ROOM_COUNTS, ROOM_COUNTS + 900};
    /** How far the supply has drifted, as a fraction of the distance between its limits. */
    private double drifted;

    private double measuringSeconds;
    private double powerOffQuietUntil;

    SupplyModel(InstrumentState state) {
        this.state = state;
        surveillance = new SurveillanceTable(state.instrument.definition());
        channels = surveillance.channels().stream().map(ChannelState::new).toList();
        channels.forEach(this::measure);
    }

    void reset() {
        Arrays.fill(heaters, 0);
        measuringSeconds = 0;
        channels.forEach(channel -> channel.violations = 0);
    }

    void setHeater(Sensor sensor, long value) {
        heaters[sensor.id()] = (int) value;
    }

    /** The sensor's readings and heater value, by mnemonic. */
    Map<String, RawValue> readings(Sensor sensor) {
        Map<String, RawValue> values = new HashMap<>();
        channels.stream()
                .filter(channel -> channel.limits.sensor() == sensor)
                .forEach(channel -> values.put(channel.limits.reading(), RawValue.of(channel.counts)));
        values.put(sensor.pick("NME02081", "NME02082"), RawValue.of(heat(sensor)));
        values.put(sensor.pick("NMED2229", "NMED2259"), RawValue.of(isTooHot(sensor) ? 1 : 0));
        values.put("NMED2228", RawValue.of(latchUp.isOn() ? 1 : 0));
        return values;
    }

    void changeLimit(DecodedFields fields) {
        long id = fields.raw(SurveillanceTable.ID);
        long argument = fields.raw(SurveillanceTable.VALUE);
        SurveillanceParameter parameter = surveillance
                .byId(id)
                .orElseThrow(() -> MermagCommandFailure.illegal(
                        fields.find(SurveillanceTable.ID).orElseThrow(), 1));
        // The ICD has a failure for an invalid value, but names no such value. A limit count of 0 makes no sense, so it
        // is used.
        if (parameter.field().name().equals(SurveillanceTable.LIMIT_COUNT) && parameter.fromArgument(argument) == 0) {
            throw new MermagCommandFailure("YME51924").with("NME02150", id).with("NME02151", argument);
        }
        state.set(parameter.field().name(), parameter.fromArgument(argument));
    }

    /** Everything is measured once a second. */
    void cycle() {
        if (state.cycle % InstrumentState.CYCLES_PER_SECOND != 0) {
            return;
        }
        drifted = Math.max(0, Math.min(0.8, drifted + (drift.isOn() ? 0.04 : -0.08)));
        for (Sensor sensor : Sensor.values()) {
            regulate(sensor);
        }
        channels.forEach(this::measure);
        if (state.isMeasuring()) {
            measuringSeconds++;
            channels.stream()
                    .filter(channel -> state.isActive(channel.limits.sensor()))
                    .forEach(this::checkLimits);
        }
    }

    private void regulate(Sensor sensor) {
        int i = sensor.id();
        if (state.setting(sensor.pick("NMED2078", "NMED2094")) == 1) {
            double shortfall = state.setting(sensor.pick("NME02094", "NME02095")) - temperatures[i];
            heaters[i] = (int) Math.max(0, Math.min(FULL_HEAT, heaters[i] + Math.signum(shortfall)));
        }
        temperatures[i] += (ROOM_COUNTS + 900 * i + COUNTS_PER_HEATER_STEP * heat(sensor) - temperatures[i]) / 60;
    }

    private int heat(Sensor sensor) {
        return isTooHot(sensor) ? 0 : heaters[sensor.id()];
    }

    private boolean isTooHot(Sensor sensor) {
        return sensor.pick(Stream.of("NME02240", "NME02241"), Stream.of("NME02242", "NME02243"))
                .mapToLong(state::setting)
                .anyMatch(cutOff -> cutOff != 0 && temperatures[sensor.id()] > cutOff);
    }

    private void measure(ChannelState channel) {
        Sensor sensor = channel.limits.sensor();
        int number = channel.limits.number();
        double wander =
                Math.sin(state.seconds() / (9 + number) + 2 * number + sensor.id()) + 0.3 * state.random.nextGaussian();
        double counts;
        if (number < RAILS) {
            double load = number == HEATER_RAIL ? -0.3 * heat(sensor) / FULL_HEAT : 0;
            counts = channel.middle
                    + channel.span * (0.012 * wander + load + (sensor == Sensor.OB && number == 0 ? drifted : 0));
        } else {
            counts = (number == ELECTRONICS ? channel.middle : temperatures[sensor.id()] + 35 * (number - RAILS))
                    + 6 * wander;
        }
        Ranges possible = channel.limits.lower().field().encoding().range();
        channel.counts = Math.max(
                possible.lowest().longValue(), Math.min(possible.highest().longValue(), Math.round(counts)));
    }

    private void checkLimits(ChannelState channel) {
        SurveillanceTable.HkChannel limits = channel.limits;
        long lower = state.setting(limits.lower().field().name());
        long upper = state.setting(limits.upper().field().name());
        boolean outside = state.setting(SurveillanceTable.ENABLED) == 1
                && (limits.lower().isViolatedBy(lower, channel.counts)
                        || limits.upper().isViolatedBy(upper, channel.counts));
        channel.violations = outside ? channel.violations + 1 : 0;
        if (!outside || channel.violations < state.setting(SurveillanceTable.LIMIT_COUNT)) {
            return;
        }
        double quietUntil = state.seconds() + state.setting("NME02248") / TICKS_PER_SECOND;
        if (state.seconds() >= channel.quietUntil) {
            channel.quietUntil = quietUntil;
            state.send(
                    "YME51818",
                    Map.of(
                            "NME02030", RawValue.of(limits.sensor().id()),
                            "NME08113", RawValue.of(limits.number()),
                            "NME08114", RawValue.of(state.setting(SurveillanceTable.LIMIT_COUNT)),
                            "NME08115", RawValue.of(heat(limits.sensor())),
                            "NME08116", RawValue.of(channel.counts),
                            "NME08117", RawValue.of(lower),
                            "NME08118", RawValue.of(upper)));
        }
        boolean asks =
                state.setting(SurveillanceTable.REQUESTS_POWER_OFF) == 1 && !state.isIn(InstrumentState.CALIBRATION);
        if (asks && measuringSeconds > POWER_OFF_DELAY && state.seconds() >= powerOffQuietUntil) {
            powerOffQuietUntil = quietUntil;
            state.send("YME51817");
        }
    }
}

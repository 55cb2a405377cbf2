package space.umbilical.instrument.mermag.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.RawValue;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.simulation.SimulatedFault;

/** Services 21 and 207: the settings of the three science processes, and which of them run in which mode. */
final class ScienceService {
    private static final int FOUR_HERTZ = 4;
    private static final int FULL_RATE = 9;

    final SensorHead.Conditions conditions = new SensorHead.Conditions(
            new SimulatedFault("shield", "Put the sensors into a magnetic shield"),
            new SimulatedFault("noisy-sensor", "Make the outboard sensor noisy"));

    private final InstrumentState state;
    private List<SensorHead> heads = List.of();
    private List<ScienceProcess> processes = List.of();

    ScienceService(InstrumentState state) {
        this.state = state;
    }

    /** Restores the defaults of Table 5-100. */
    void reset() {
        heads = List.of(new SensorHead(state, Sensor.OB, conditions), new SensorHead(state, Sensor.IB, conditions));
        processes = List.of(
                new ScienceProcess(
                        state,
                        heads,
                        "YME51100",
                        FOUR_HERTZ,
                        InstrumentState.SCIENCE_X,
                        InstrumentState.SELECTIVE,
                        InstrumentState.CALIBRATION,
                        InstrumentState.BACKUP),
                new ScienceProcess(state, heads, "YME51101", FOUR_HERTZ, InstrumentState.SCIENCE_KA),
                new ScienceProcess(state, heads, "YME51102", FULL_RATE, InstrumentState.SELECTIVE));
    }

    /** Raises the rate to one packet a second, so that the field moves visibly in a demonstration. */
    void speedUp() {
        Arrays.fill(processes.get(0).rates, FULL_RATE);
    }

    SensorHead head(Sensor sensor) {
        return heads.get(sensor.id());
    }

    /** The mean field over the last 32 seconds, in nT. */
    double mean(Sensor sensor, int axis) {
        return IntStream.range(0, 32)
                .mapToDouble(ago -> head(sensor).field(axis, state.seconds() - ago, 1))
                .average()
                .orElse(0);
    }

    void cycle() {
        processes.forEach(ScienceProcess::cycle);
    }

    /** Closes the packets in progress with filler. To be called before a setting changes. */
    void close() {
        processes.forEach(ScienceProcess::close);
    }

    void requireOpenLoop(long sensorId) {
        if (Sensor.chosenBy(sensorId).stream()
                .map(this::head)
                .anyMatch(head -> head.calibrationMode < 4 || head.calibrationMode > 6)) {
            throw new MermagCommandFailure("YME51923")
                    .with("NME08020", sensorId)
                    .with("NMED2100", head(Sensor.OB).calibrationMode)
                    .with("NMED2101", head(Sensor.IB).calibrationMode);
        }
    }

    void execute(String name, DecodedFields fields) {
        if (name.equals("ZME02128")) {
            processes.forEach(ScienceProcess::discard);
            return;
        }
        close();
        List<Sensor> sensors =
                Sensor.chosenBy(fields.find("PME02030").map(FieldValue::raw).orElse(2L));
        switch (name) {
            case "ZME02101", "ZME02102" -> {
                process(fields).enabled = name.equals("ZME02101");
                state.enter(state.mode);
            }
            case "ZME02701" -> {
                sensors.forEach(sensor -> process(fields).rates[sensor.id()] = (int) fields.raw("PME02100"));
                state.enter(state.mode);
                report();
            }
            case "ZME02702" -> {
                sensors.forEach(sensor -> head(sensor).calibrationMode = (int) fields.raw("PME02101"));
                report();
            }
            case "ZME02703" ->
                process(fields)
                        .compress(
                                fields.raw("PME02102") == 1, fields.raw("PME02105") == 1, fields.raw("PME02106") == 1);
            case "ZME02704" -> {
                sensors.forEach(sensor -> head(sensor).range = (int) fields.raw("PME02103"));
                state.send(
                        "YME51829",
                        Map.of(
                                "NMED2210",
                                RawValue.of(head(Sensor.OB).range),
                                "NMED2211",
                                RawValue.of(head(Sensor.IB).range)));
            }
            default -> {}
        }
    }

    void report() {
        Map<String, RawValue> values = new HashMap<>();
        for (Sensor sensor : Sensor.values()) {
            values.put("NMED" + (2100 + sensor.id()), RawValue.of(head(sensor).calibrationMode));
            for (int i = 0; i < processes.size(); i++) {
                values.put("NMED" + (2104 + 2 * i + sensor.id()), RawValue.of(processes.get(i).rates[sensor.id()]));
            }
        }
        state.send("YME51828", values);
    }

    private ScienceProcess process(DecodedFields fields) {
        return processes.get(Math.floorMod(fields.raw("PME08005") - 85, processes.size()));
    }
}

package space.umbilical.instrument.mermag.simulator;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.instrument.mermag.command.Sensor;

/** Service 206: each argument goes to its setting of the chosen sensors, and the new set-up is reported. */
final class SensorService {
    /** For each argument, the mnemonics of its outboard and its inboard setting, written here without "NME". */
    private static final Map<String, List<String>> SETTINGS = Map.ofEntries(
            setting("PME02050", "02050", "02056"),
            setting("PME02051", "02051", "02057"),
            setting("PME02052", "02052", "02058"),
            setting("PME02053", "02053", "02059"),
            setting("PME02054", "02054", "02060"),
            setting("PME02055", "02055", "02061"),
            setting("PME02070", "02070", "02073"),
            setting("PME02071", "02071", "02074"),
            setting("PME02072", "02072", "02075"),
            setting("PME02073", "D2073", "D2089"),
            setting("PME02074", "D2074", "D2090"),
            setting("PME02075", "D2075", "D2091"),
            setting("PME02076", "D2076", "D2092"),
            setting("PME02077", "D2077", "D2093"),
            setting("PME02079", "02079", "02096"),
            setting("PME02080", "02080", "02097"),
            setting("PME02089", "02089", "02098"),
            setting("PME02082", "D2082", "D2098"),
            setting("PME02088", "D2087", "D2088"),
            setting("PME02090", "D2079", "D2095"),
            setting("PME02091", "D2080", "D2096"));

    private static final int RAW_HEATER = 16;

    private final InstrumentState state;
    private final ScienceService science;
    private final SupplyModel supplies;

    SensorService(InstrumentState state, ScienceService science, SupplyModel supplies) {
        this.state = state;
        this.science = science;
        this.supplies = supplies;
    }

    void execute(String name, DecodedFields fields) {
        long sensorId = fields.find("PME02030").map(FieldValue::raw).orElse(2L);
        if (name.equals("ZME02608")) {
            science.requireOpenLoop(sensorId);
        }
        if (!Set.of("ZME02614", "ZME02615", "ZME02616", "ZME02619", "ZME02620", "ZME02621", "ZME02622")
                .contains(name)) {
            science.close();
        }
        for (Sensor sensor : Sensor.chosenBy(sensorId)) {
            boolean changed = false;
            for (FieldValue value : fields.values()) {
                List<String> names = SETTINGS.get(value.field().name());
                if (names != null) {
                    state.set(names.get(sensor.id()), value.raw());
                    changed = true;
                }
            }
            apply(name, fields, sensor, changed);
        }
    }

    private void apply(String name, DecodedFields fields, Sensor sensor, boolean changedSettings) {
        switch (name) {
            case "ZME02608" -> science.head(sensor).feedback = vector(fields, 2056);
            case "ZME02611" -> science.head(sensor).compensation = vector(fields, 2059);
            case "ZME02614" -> {
                long on = fields.raw(sensor.pick("PME02078", "PME02096"));
                state.set(sensor.pick("NMED2078", "NMED2094"), on);
                if (on == 1) {
                    state.set(sensor.pick("NME02094", "NME02095"), fields.raw(sensor.pick("PME02094", "PME02095")));
                } else {
                    supplies.setHeater(sensor, 0);
                }
                reportSetUp(sensor);
                reportHeater(sensor);
            }
            case "ZME02615" -> reportHeater(sensor);
            case "ZME02616" -> supplies.setHeater(sensor, fields.raw("PME02081"));
            case "ZME02622" -> {
                if (fields.raw("PME02092") == RAW_HEATER) {
                    supplies.setHeater(sensor, Math.min(128, fields.raw("PME02093")));
                }
            }
            default -> {
                if (changedSettings) {
                    reportSetUp(sensor);
                }
            }
        }
    }

    private void reportSetUp(Sensor sensor) {
        state.send(sensor.pick("YME51821", "YME51823"));
    }

    private void reportHeater(Sensor sensor) {
        state.send(sensor.pick("YME51831", "YME51832"));
    }

    private static long[] vector(DecodedFields fields, int first) {
        return IntStream.range(0, 3)
                .mapToLong(axis -> fields.raw("PME0" + (first + axis)))
                .toArray();
    }

    private static Map.Entry<String, List<String>> setting(String argument, String outboard, String inboard) {
        return Map.entry(argument, List.of("NME" + outboard, "NME" + inboard));
    }
}

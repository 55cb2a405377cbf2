package space.umbilical.instrument.mermag.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Names;

/**
 * The 76 parameters of Table 5-79, each joined to the field of SID 9 that reads it back. Types, calibrations, disable
 * values and defaults are those of that field, so an overlay that corrects it corrects the commands too. Immutable.
 */
public final class SurveillanceTable {
    public static final String COMMAND = "ZME02801";
    public static final String ID = "PME02150";
    public static final String VALUE = "PME02151";
    public static final String REPORT = "YME51012";
    public static final String ENABLED = "NMED2254";
    public static final String REQUESTS_POWER_OFF = "NMED2285";
    public static final String LIMIT_COUNT = "NME02250";

    /**
     * The fields of ids 0 to 19. The types in Table 5-79 are garbled for these ids, so the widths come from the fields.
     */
    private static final List<String> GENERAL = List.of(
            "NME02240",
            "NME02241",
            "NME02242",
            "NME02243",
            "NME02244",
            "NME02245",
            "NMED2280",
            "NMED2281",
            "NMED2282",
            "NMED2283",
            "NMED2284",
            REQUESTS_POWER_OFF,
            "NMED2252",
            "NME02246",
            "NME02247",
            "NMED2253",
            ENABLED,
            LIMIT_COUNT,
            "NME02248",
            "NME02249");
    /** The numbers in the mnemonics of each sensor's readings, in the order of their channels. */
    private static final List<Integer> OB_READINGS =
            List.of(2203, 2204, 2205, 2206, 2212, 2213, 2207, 2208, 2209, 2210, 2200, 2201, 2202);

    private static final List<Integer> IB_READINGS =
            List.of(2217, 2218, 2219, 2220, 2226, 2227, 2221, 2222, 2223, 2224, 2214, 2215, 2216);
    private static final int FIRST_LIMIT_FIELD = 2350;
    private static final int PER_SENSOR = 28;
    private static final int CUT_OFFS = 4;

    /** A housekeeping channel that the instrument checks against two limits. Anomaly events name it by its number. */
    public record HkChannel(
            Sensor sensor, int number, String reading, SurveillanceParameter lower, SurveillanceParameter upper) {}

    private final Map<Integer, SurveillanceParameter> parameters = new TreeMap<>();
    private final List<HkChannel> channels = new ArrayList<>();
    private final Labels names;

    /** A parameter whose field an overlay has removed is left out. */
    public SurveillanceTable(Definition definition) {
        Map<String, Field> fields =
                definition.parameters().stream().collect(Collectors.toMap(Field::name, field -> field));
        names = definition.commands().stream()
                .flatMap(command -> command.layout().field(ID).stream())
                .map(field -> field.conversion() instanceof Labels labels ? labels : Labels.EMPTY)
                .findFirst()
                .orElse(Labels.EMPTY);
        for (int id = 0; id < GENERAL.size() + 2 * PER_SENSOR; id++) {
            Field field = fields.get(
                    id < GENERAL.size() ? GENERAL.get(id) : mnemonic(FIRST_LIMIT_FIELD + id - GENERAL.size()));
            if (field != null && field.encoding().isInteger()) {
                parameters.put(id, parameter(id, names.text(id), field));
            }
        }
        for (Sensor sensor : Sensor.values()) {
            List<Integer> readings = sensor.pick(OB_READINGS, IB_READINGS);
            for (int number = 0; number < readings.size(); number++) {
                int id = GENERAL.size() + sensor.id() * PER_SENSOR + 2 * number;
                SurveillanceParameter lower = parameters.get(id);
                SurveillanceParameter upper = parameters.get(id + 1);
                if (lower != null && upper != null) {
                    channels.add(new HkChannel(sensor, number, mnemonic(readings.get(number)), lower, upper));
                }
            }
        }
    }

    public List<SurveillanceParameter> parameters() {
        return List.copyOf(parameters.values());
    }

    public List<HkChannel> channels() {
        return Collections.unmodifiableList(channels);
    }

    public Optional<SurveillanceParameter> byId(long id) {
        return Optional.ofNullable(parameters.get((int) id));
    }

    /**
     * By id, by a name in Table 5-79, or by the mnemonic or title of its read-back. Throws {@link InputException}.
     */
    public SurveillanceParameter find(String typed) {
        return parameters.values().stream()
                .filter(p -> typed.strip().equals(String.valueOf(p.id()))
                        || typed.equalsIgnoreCase(p.field().name())
                        || names.valueOf(typed).equals(Optional.of((long) p.id())))
                .findFirst()
                .orElseGet(() -> Names.find(typed, parameters.values(), "surveillance parameter"));
    }

    /**
     * An error for each selected channel whose lower limit is not below its upper limit. Unknown limits are skipped.
     */
    List<Finding> crossedLimits(Function<SurveillanceParameter, Optional<Long>> values, Predicate<HkChannel> selected) {
        List<Finding> findings = new ArrayList<>();
        for (HkChannel channel : channels.stream().filter(selected).toList()) {
            Optional<Long> lower = values.apply(channel.lower).filter(raw -> !channel.lower.isDisabled(raw));
            Optional<Long> upper = values.apply(channel.upper).filter(raw -> !channel.upper.isDisabled(raw));
            if (lower.isPresent() && upper.isPresent() && lower.get() >= upper.get()) {
                findings.add(Finding.error(
                        "mermag-limits-crossed",
                        "%s (%s) must be below %s (%s)"
                                .formatted(
                                        channel.lower.name(),
                                        channel.lower.text(lower.get()),
                                        channel.upper.name(),
                                        channel.upper.text(upper.get()))));
            }
        }
        return findings;
    }

    private static SurveillanceParameter parameter(int id, String name, Field field) {
        if (id >= CUT_OFFS && id < GENERAL.size()) {
            return new SurveillanceParameter(id, name, field, null, SurveillanceParameter.Bound.NONE, null);
        }
        int place = (id - GENERAL.size()) % PER_SENSOR;
        Sensor sensor = (id < CUT_OFFS ? id < 2 : id < GENERAL.size() + PER_SENSOR) ? Sensor.OB : Sensor.IB;
        List<Integer> readings = sensor.pick(OB_READINGS, IB_READINGS);
        if (id < CUT_OFFS) {
            return new SurveillanceParameter(
                    id, name, field, sensor, SurveillanceParameter.Bound.CUT_OFF, mnemonic(readings.get(10 + id % 2)));
        }
        if (place / 2 >= readings.size()) {
            return new SurveillanceParameter(id, name, field, sensor, SurveillanceParameter.Bound.NONE, null);
        }
        SurveillanceParameter.Bound bound =
                place % 2 == 0 ? SurveillanceParameter.Bound.LOWER : SurveillanceParameter.Bound.UPPER;
        return new SurveillanceParameter(id, name, field, sensor, bound, mnemonic(readings.get(place / 2)));
    }

    private static String mnemonic(int number) {
        return "NME0" + number;
    }
}

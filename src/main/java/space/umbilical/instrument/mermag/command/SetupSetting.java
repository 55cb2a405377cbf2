package space.umbilical.instrument.mermag.command;

import java.util.List;
import java.util.stream.Stream;

/**
 * One setting of a sensor in Table 5-101.
 *
 * @param parameter the mnemonic under which SID 9 and the set-up events report it
 * @param command the command that sets it; empty if none does
 * @param modelDependent whether the table gives it for the flight model only
 */
public record SetupSetting(Sensor sensor, String parameter, String command, String argument, boolean modelDependent) {
    public static final String SENSOR = "PME02030";
    public static final String ACTIVATE = "ZME02617";
    /** The only one of these commands that has no sensor id, and always sets both sensors. */
    public static final String AUTO_HEATING = "ZME02614";

    /** The outboard and inboard parameter, the command, and its outboard and inboard argument. A star marks a model's own value. */
    private static final String TABLE = """
            NMED2082 NMED2098 ZME02617 PME02082 PME02082
            NMED2074 NMED2090 ZME02607 PME02074 PME02074
            NMED2073 NMED2089 ZME02606 PME02073 PME02073
            NMED2081 NMED2097
            NMED2079 NMED2095 ZME02621 PME02090 PME02090
            NMED2080 NMED2096 ZME02621 PME02091 PME02091
            NMED2087 NMED2088 ZME02619 PME02088 PME02088
            NMED2075 NMED2091 ZME02609 PME02075 PME02075
            NMED2076 NMED2092 ZME02610 PME02076 PME02076
            NMED2077 NMED2093 ZME02613 PME02077 PME02077
            NME02050* NME02056* ZME02601 PME02050 PME02050
            NME02051* NME02057* ZME02601 PME02051 PME02051
            NME02052* NME02058* ZME02601 PME02052 PME02052
            NME02053* NME02059* ZME02602 PME02053 PME02053
            NME02054* NME02060* ZME02602 PME02054 PME02054
            NME02055* NME02061* ZME02602 PME02055 PME02055
            NME02071 NME02074* ZME02604 PME02071 PME02071
            NME02072 NME02075* ZME02605 PME02072 PME02072
            NME02070 NME02073* ZME02603 PME02070 PME02070
            NME02079* NME02096* ZME02615 PME02079 PME02079
            NME02080* NME02097* ZME02615 PME02080 PME02080
            NME02089* NME02098* ZME02615 PME02089 PME02089
            NMED2078 NMED2094 ZME02614 PME02078 PME02096
            NME02094* NME02095* ZME02614 PME02094 PME02095
            """;

    /** The outboard settings, and then the inboard ones, each in the order in which they are commanded. */
    public static final List<SetupSetting> ALL = Stream.of(Sensor.values())
            .flatMap(sensor -> TABLE.lines().map(line -> parse(sensor, List.of(line.split(" ", -1)))))
            .toList();

    private static SetupSetting parse(Sensor sensor, List<String> cells) {
        String parameter = cells.get(sensor.id());
        boolean commanded = cells.size() > 2;
        return new SetupSetting(
                sensor,
                parameter.replace("*", ""),
                commanded ? cells.get(2) : "",
                commanded ? cells.get(3 + sensor.id()) : "",
                parameter.endsWith("*"));
    }

    /** Whether one command sets both this and the other. */
    public boolean isSetWith(SetupSetting other) {
        return command.equals(other.command) && (sensor == other.sensor || command.equals(AUTO_HEATING));
    }

    public boolean isHeaterTarget() {
        return command.equals(AUTO_HEATING) && !parameter.startsWith("NMED");
    }

    public static String active(Sensor sensor) {
        return sensor.pick("NMED2082", "NMED2098");
    }

    public static String autoHeating(Sensor sensor) {
        return sensor.pick("NMED2078", "NMED2094");
    }
}

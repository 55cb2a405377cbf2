package space.umbilical.instrument.mermag.simulator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.RawValue;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.command.SurveillanceTable;

/** Service 3: the nine reports, and how often they are sent (Table 5-97). */
final class HousekeepingService {
    static final int BOOT_SID = 7;

    private static final int OFFERED_SID = 6;
    private static final int MAX_INTERVAL = 0xFFFF;
    private static final int OFFLINE = Integer.MIN_VALUE;
    /** The ICD gives no scale for the offered data. The simulator uses picotesla. */
    private static final int OFFERED_PER_NANOTESLA = 1000;

    private final class Report {
        final int sid;
        final String packet;
        final int defaultSeconds;
        final int demoSeconds;
        boolean enabled;
        long interval;
        long due;

        Report(int sid, String packet, int defaultSeconds, int demoSeconds) {
            this.sid = sid;
            this.packet = packet;
            this.defaultSeconds = defaultSeconds;
            this.demoSeconds = demoSeconds;
        }

        boolean isAvailable() {
            return state.sends(packet);
        }

        void setInterval(int seconds) {
            interval = Math.min(MAX_INTERVAL, seconds * InstrumentState.CYCLES_PER_SECOND);
        }
    }

    private final List<Report> reports = List.of(
            new Report(1, "YME51001", 16, 2),
            new Report(2, "YME51000", 16, 2),
            new Report(3, "YME51002", 1280, 16),
            new Report(4, Sensor.OB.report(), 64, 1),
            new Report(5, Sensor.IB.report(), 64, 1),
            new Report(OFFERED_SID, "YME51008", 32, 32),
            new Report(BOOT_SID, "YME51010", 8192, 8192),
            new Report(8, "YME51011", 1280, 2),
            new Report(9, SurveillanceTable.REPORT, 1800, 2));

    private final InstrumentState state;
    private final SupplyModel supplies;
    private final ScienceService science;
    private final MaintenanceService maintenance;

    HousekeepingService(
            InstrumentState state, SupplyModel supplies, ScienceService science, MaintenanceService maintenance) {
        this.state = state;
        this.supplies = supplies;
        this.science = science;
        this.maintenance = maintenance;
    }

    void reset() {
        for (Report report : reports) {
            report.setInterval(report.defaultSeconds);
            report.enabled = report.sid == BOOT_SID;
            report.due = state.cycle + report.interval;
        }
    }

    /** Called when the science software has booted. The ICD promises no report before its first interval has passed. */
    void start() {
        for (Report report : reports) {
            report.enabled = report.sid != BOOT_SID && report.sid != OFFERED_SID;
            report.due = state.cycle + report.interval;
        }
    }

    /** Shortens the intervals, so that changes show quickly in a demonstration. */
    void speedUp() {
        for (Report report : reports) {
            report.setInterval(report.demoSeconds);
            report.due = state.cycle;
        }
    }

    void execute(String name, DecodedFields fields) {
        long sid = fields.raw("PME08003");
        Report report = reports.stream()
                .filter(candidate -> candidate.sid == sid && candidate.isAvailable())
                .findFirst()
                .orElseThrow(() -> new MermagCommandFailure("YME51922").with("NME08003", sid));
        if (name.equals("ZME00329")) {
            report.interval = fields.raw("PME08004");
        } else {
            report.enabled = name.equals("ZME00305");
        }
        report.due = state.cycle + report.interval;
    }

    void cycle() {
        for (Report report : reports) {
            if (report.enabled && state.cycle >= report.due && report.isAvailable()) {
                report(report.sid);
            }
        }
    }

    void report(int sid) {
        Report report = reports.get(sid - 1);
        report.due = state.cycle + report.interval;
        Sensor sensor = sid == 1 || sid == 4 ? Sensor.OB : Sensor.IB;
        switch (sid) {
            case 1, 2, 4, 5 -> {
                if (state.isActive(sensor)) {
                    state.send(report.packet, sensorValues(sensor));
                }
            }
            case OFFERED_SID -> state.send(report.packet, offered());
            case BOOT_SID -> state.send(report.packet, maintenance.bootReport());
            case 8 -> state.send(report.packet, status());
            default -> state.send(report.packet);
        }
    }

    /**
     * The status bits mirror the settings. Each pair holds the numbers in the mnemonics of a status bit and of its
     * setting. The first array is for the outboard sensor, and the second for the inboard one.
     */
    private Map<String, RawValue> sensorValues(Sensor sensor) {
        Map<String, RawValue> values = supplies.readings(sensor);
        int[][] mirrored = sensor.pick(
                new int[][] {
                    {2230, 2080}, {2231, 2080}, {2232, 2079}, {2233, 2079}, {2235, 2073}, {2236, 2074}, {2237, 2081}
                },
                new int[][] {
                    {2260, 2096}, {2261, 2096}, {2262, 2095}, {2263, 2095}, {2265, 2089}, {2266, 2090}, {2267, 2097}
                });
        for (int[] pair : mirrored) {
            values.put("NMED" + pair[0], RawValue.of(state.setting("NMED" + pair[1])));
        }
        values.put(sensor.pick("NMED2238", "NMED2268"), RawValue.of(sensor.id() + 1));
        return values;
    }

    private Map<String, RawValue> offered() {
        Map<String, RawValue> values = new HashMap<>();
        for (Sensor sensor : Sensor.values()) {
            for (int axis = 0; axis < 3; axis++) {
                long mean = Math.round(OFFERED_PER_NANOTESLA * science.mean(sensor, axis));
                values.put(
                        "NME0" + (2020 + 3 * sensor.id() + axis), RawValue.of(state.isActive(sensor) ? mean : OFFLINE));
            }
        }
        return values;
    }

    private Map<String, RawValue> status() {
        Map<String, RawValue> values = new HashMap<>();
        for (Report report : reports) {
            values.put("NMED" + (2285 + report.sid), RawValue.of(report.enabled ? 1 : 0));
            values.put("NME0" + (2293 + report.sid), RawValue.of(report.interval));
        }
        return values;
    }
}

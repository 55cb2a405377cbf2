package space.umbilical.instrument.mermag.simulator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Raw;
import space.umbilical.instrument.mermag.Sensor;
import space.umbilical.instrument.mermag.Surveillance;

/** Service 3: the nine reports, and how often they are sent (Table 5-97). */
final class Housekeeping {
    static final int BOOT_SID = 7;

    private static final int OFFERED_SID = 6;
    private static final int LONGEST_INTERVAL = 0xFFFF;
    private static final int OFFLINE = Integer.MIN_VALUE;
    /** The offered data has no scale in the ICD. Here it is in picotesla. */
    private static final int OFFERED_PER_NANOTESLA = 1000;

    private final class Report {
        final int sid;
        final String packet;
        final int usualSeconds;
        final int demoSeconds;
        boolean enabled;
        long interval;
        long due;

        Report(int sid, String packet, int usualSeconds, int demoSeconds) {
            this.sid = sid;
            this.packet = packet;
            this.usualSeconds = usualSeconds;
            this.demoSeconds = demoSeconds;
        }

        boolean isAvailable() {
            return board.sends(packet);
        }

        void every(int seconds) {
            interval = Math.min(LONGEST_INTERVAL, seconds * Board.CYCLES_PER_SECOND);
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
            new Report(9, Surveillance.REPORT, 1800, 2));

    private final Board board;
    private final Supplies supplies;
    private final Science science;
    private final Maintenance maintenance;

    Housekeeping(Board board, Supplies supplies, Science science, Maintenance maintenance) {
        this.board = board;
        this.supplies = supplies;
        this.science = science;
        this.maintenance = maintenance;
    }

    void reset() {
        for (Report report : reports) {
            report.every(report.usualSeconds);
            report.enabled = report.sid == BOOT_SID;
            report.due = board.cycle + report.interval;
        }
    }

    /** The science software has booted, and sends each of its reports once to begin with. */
    void start() {
        for (Report report : reports) {
            report.enabled = report.sid != BOOT_SID && report.sid != OFFERED_SID;
            report.due = board.cycle;
        }
    }

    /** Intervals that are short enough to watch. */
    void speedUp() {
        reports.forEach(report -> report.every(report.demoSeconds));
    }

    void execute(String name, Decoded fields) {
        long sid = fields.raw("PME08003");
        Report report = reports.stream()
                .filter(candidate -> candidate.sid == sid && candidate.isAvailable())
                .findFirst()
                .orElseThrow(() -> new Refusal("YME51922").with("NME08003", sid));
        if (name.equals("ZME00329")) {
            report.interval = fields.raw("PME08004");
        } else {
            report.enabled = name.equals("ZME00305");
        }
        report.due = board.cycle + report.interval;
    }

    void cycle() {
        for (Report report : reports) {
            if (report.enabled && board.cycle >= report.due && report.isAvailable()) {
                report(report.sid);
            }
        }
    }

    void report(int sid) {
        Report report = reports.get(sid - 1);
        report.due = board.cycle + report.interval;
        Sensor sensor = sid == 1 || sid == 4 ? Sensor.OB : Sensor.IB;
        switch (sid) {
            case 1, 2, 4, 5 -> {
                if (board.isActive(sensor)) {
                    board.send(report.packet, sensorValues(sensor));
                }
            }
            case OFFERED_SID -> board.send(report.packet, offered());
            case BOOT_SID -> board.send(report.packet, maintenance.bootReport());
            case 8 -> board.send(report.packet, status());
            default -> board.send(report.packet);
        }
    }

    /** The status bits follow the settings. Each pair is the bit's number and its setting's, outboard then inboard. */
    private Map<String, Raw> sensorValues(Sensor sensor) {
        Map<String, Raw> values = supplies.readings(sensor);
        int[][] mirrored = sensor.pick(
                new int[][] {
                    {2230, 2080}, {2231, 2080}, {2232, 2079}, {2233, 2079}, {2235, 2073}, {2236, 2074}, {2237, 2081}
                },
                new int[][] {
                    {2260, 2096}, {2261, 2096}, {2262, 2095}, {2263, 2095}, {2265, 2089}, {2266, 2090}, {2267, 2097}
                });
        for (int[] pair : mirrored) {
            values.put("NMED" + pair[0], Raw.of(board.setting("NMED" + pair[1])));
        }
        values.put(sensor.pick("NMED2238", "NMED2268"), Raw.of(sensor.id() + 1));
        return values;
    }

    private Map<String, Raw> offered() {
        Map<String, Raw> values = new HashMap<>();
        for (Sensor sensor : Sensor.values()) {
            for (int axis = 0; axis < 3; axis++) {
                long mean = Math.round(OFFERED_PER_NANOTESLA * science.mean(sensor, axis));
                values.put("NME0" + (2020 + 3 * sensor.id() + axis), Raw.of(board.isActive(sensor) ? mean : OFFLINE));
            }
        }
        return values;
    }

    private Map<String, Raw> status() {
        Map<String, Raw> values = new HashMap<>();
        for (Report report : reports) {
            values.put("NMED" + (2285 + report.sid), Raw.of(report.enabled ? 1 : 0));
            values.put("NME0" + (2293 + report.sid), Raw.of(report.interval));
        }
        return values;
    }
}

package space.umbilical.instrument.mermag.settings;

import org.jspecify.annotations.Nullable;
import space.umbilical.instrument.mermag.command.Sensor;

/** A setting that the budget depends on. Its default is that of Tables 5-97, 5-100 and 5-101. */
public enum BudgetSetting {
    MODE("Mode", Kind.MODE, null, Budget.SCIENCE_X),
    OB_ACTIVE("Outboard sensor", Kind.SWITCH, Sensor.OB, 1),
    OB_RATE("Outboard rate", Kind.RATE, Sensor.OB, 4),
    OB_SELECTIVE("Outboard selective rate", Kind.SELECTIVE_RATE, Sensor.OB, 9),
    IB_ACTIVE("Inboard sensor", Kind.SWITCH, Sensor.IB, 1),
    IB_RATE("Inboard rate", Kind.RATE, Sensor.IB, 4),
    IB_SELECTIVE("Inboard selective rate", Kind.SELECTIVE_RATE, Sensor.IB, 9),
    COMPRESSION("Compression", Kind.SWITCH, null, 0),
    HEATERS("Heaters", Kind.SWITCH, null, 0),
    SID_1("SID 1, outboard temperatures", 1, Sensor.OB, 16, 26),
    SID_2("SID 2, inboard temperatures", 2, Sensor.IB, 16, 26),
    SID_3("SID 3, controller", 3, null, 1280, 34),
    SID_4("SID 4, outboard sensor", 4, Sensor.OB, 64, 42),
    SID_5("SID 5, inboard sensor", 5, Sensor.IB, 64, 42),
    // Table 5-97 counts 42 bytes for SID 6 and 34 for SID 8, which is less than their fields in Table 5-19.
    SID_6("SID 6, offered field data", 6, null, 0, 44),
    SID_8("SID 8, housekeeping status", 8, null, 1280, 40),
    SID_9("SID 9, set-up and limits", 9, null, 1800, 218);

    /** What the value of a setting means. */
    public enum Kind {
        /** A mode number of Table 5-1. */
        MODE,
        /** 1 for on. */
        SWITCH,
        /** A code of Table 5-4. */
        RATE,
        SELECTIVE_RATE,
        /** In cycles of 125 ms; 0 if the report is disabled. */
        INTERVAL
    }

    static final int CYCLES_PER_SECOND = 8;

    final @Nullable Sensor sensor;
    final long byDefault;
    final int sid;
    final int packetBytes;

    private final String title;
    private final Kind kind;

    BudgetSetting(String title, Kind kind, @Nullable Sensor sensor, long byDefault) {
        this(title, kind, sensor, byDefault, 0, 0);
    }

    BudgetSetting(String title, int sid, @Nullable Sensor sensor, long seconds, int packetBytes) {
        this(title, Kind.INTERVAL, sensor, seconds * CYCLES_PER_SECOND, sid, packetBytes);
    }

    BudgetSetting(String title, Kind kind, @Nullable Sensor sensor, long byDefault, int sid, int packetBytes) {
        this.title = title;
        this.kind = kind;
        this.sensor = sensor;
        this.byDefault = byDefault;
        this.sid = sid;
        this.packetBytes = packetBytes;
    }

    public String title() {
        return title;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether it is the rate or the interval of a kind of packet. */
    public boolean makesPackets() {
        return kind != Kind.MODE && kind != Kind.SWITCH;
    }
}

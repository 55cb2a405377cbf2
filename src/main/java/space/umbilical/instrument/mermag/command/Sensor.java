package space.umbilical.instrument.mermag.command;

import java.util.List;

/** The two sensors on the boom, in the order of their ids. */
public enum Sensor {
    OB("Outboard", "YME51004"),
    IB("Inboard", "YME51003");

    private final String title;
    private final String report;

    Sensor(String title, String report) {
        this.title = title;
        this.report = report;
    }

    /** The sensors that a command's sensor id means: 0, 1, or 2 for both. */
    public static List<Sensor> chosenBy(long id) {
        return id == 0 ? List.of(OB) : id == 1 ? List.of(IB) : List.of(OB, IB);
    }

    public String title() {
        return title;
    }

    /** The name of the housekeeping packet with this sensor's voltages and currents. */
    public String report() {
        return report;
    }

    public int id() {
        return pick(0, 1);
    }

    public <T> T pick(T outboard, T inboard) {
        return this == OB ? outboard : inboard;
    }
}

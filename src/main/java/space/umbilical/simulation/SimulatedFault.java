package space.umbilical.simulation;

import java.util.List;
import space.umbilical.definition.Named;
import space.umbilical.definition.Names;

/** A fault that can be injected into a simulator. Any thread may switch it on or off. */
public final class SimulatedFault implements Named {
    private final String name;
    private final String title;
    private volatile boolean on;

    public SimulatedFault(String name, String title) {
        this.name = name;
        this.title = title;
    }

    /**
     * Switches on the named faults. For an unknown name, throws an {@link InputException} that lists the valid names.
     */
    public static void switchOn(List<String> names, List<SimulatedFault> faults) {
        String[] known = faults.stream().map(SimulatedFault::name).toArray(String[]::new);
        names.forEach(typed -> Names.find(Names.choice(typed, known, "--fault "), faults, "fault")
                .set(true));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String title() {
        return title;
    }

    public boolean isOn() {
        return on;
    }

    public void set(boolean switchedOn) {
        on = switchedOn;
    }
}

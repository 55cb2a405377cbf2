package space.umbilical.simulation;

import space.umbilical.definition.Named;

/** A way for a simulator to misbehave, which any thread may switch. */
public final class Fault implements Named {
    private final String name;
    private final String title;
    private volatile boolean on;

    public Fault(String name, String title) {
        this.name = name;
        this.title = title;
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

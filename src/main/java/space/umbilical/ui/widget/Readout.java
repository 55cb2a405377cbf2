package space.umbilical.ui.widget;

import java.util.Optional;
import javafx.scene.control.Label;
import space.umbilical.codec.Value;
import space.umbilical.definition.Names;
import space.umbilical.monitoring.Channel;
import space.umbilical.monitoring.Monitor;

/** The latest value of a parameter, which looks stale when it is. */
public final class Readout extends Label {
    private final Channel channel;

    /** Throws {@link InputException} if an overlay has taken the parameter away. */
    public Readout(Monitor monitor, String name) {
        channel = Names.find(name, monitor.channels(), "parameter");
        getStyleClass().add("reading");
        setId("value-" + name);
        Controls.tip(this, Controls.about(channel.field()));
    }

    public Optional<Value> value() {
        return channel.reading().map(Channel.Reading::value);
    }

    public void refresh(double now) {
        setText(channel.reading().map(this::text).orElse("–"));
        Tone.mark(this, Tone.of(channel, now));
    }

    /** The panel names the parameter's own unit, so any other goes with the number. */
    private String text(Channel.Reading reading) {
        boolean named = reading.unit().equals(channel.field().meaning().unit());
        return named ? reading.text() : (reading.text() + " " + reading.unit()).strip();
    }
}

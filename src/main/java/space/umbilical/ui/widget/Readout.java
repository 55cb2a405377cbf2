package space.umbilical.ui.widget;

import java.util.Optional;
import javafx.scene.control.Label;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.Names;
import space.umbilical.monitoring.ParameterState;
import space.umbilical.monitoring.TelemetryMonitor;

/** The latest value of a parameter, which looks stale when it is. */
public final class Readout extends Label {
    private final ParameterState parameter;

    /** Throws {@link InputException} if an overlay has taken the parameter away. */
    public Readout(TelemetryMonitor monitor, String name) {
        parameter = Names.find(name, monitor.parameters(), "parameter");
        getStyleClass().add("reading");
        setId("value-" + name);
        Controls.tip(this, Controls.about(parameter.field()));
    }

    public Optional<FieldValue> value() {
        return parameter.reading().map(ParameterState.Reading::value);
    }

    public void refresh(double now) {
        setText(parameter.reading().map(this::text).orElse("–"));
        StatusStyle.mark(this, StatusStyle.of(parameter, now));
    }

    /** The panel names the parameter's own unit, so any other goes with the number. */
    private String text(ParameterState.Reading reading) {
        boolean named = reading.unit().equals(parameter.field().meaning().unit());
        return named ? reading.text() : (reading.text() + " " + reading.unit()).strip();
    }
}

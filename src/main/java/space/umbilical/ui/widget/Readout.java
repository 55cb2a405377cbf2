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

    /** Throws {@link InputException} if an overlay has removed the parameter. */
    public Readout(TelemetryMonitor monitor, String name) {
        parameter = Names.find(name, monitor.parameters(), "parameter");
        getStyleClass().add("reading");
        setId("value-" + name);
        Controls.setTooltip(this, Controls.describe(parameter.field()));
    }

    public Optional<FieldValue> value() {
        return parameter.reading().map(ParameterState.Reading::value);
    }

    public void refresh(double now) {
        setText(parameter.reading().map(this::text).orElse("–"));
        StatusStyle.mark(this, StatusStyle.of(parameter, now));
    }

    /** The panel shows the parameter's usual unit, so a unit is added only if the reading has another one. */
    private String text(ParameterState.Reading reading) {
        boolean hasUsualUnit =
                reading.unit().equals(parameter.field().engineering().unit());
        return hasUsualUnit ? reading.text() : (reading.text() + " " + reading.unit()).strip();
    }
}

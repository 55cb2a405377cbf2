package space.umbilical.ui.widget;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import org.kordamp.ikonli.feather.Feather;
import space.umbilical.definition.Severity;
import space.umbilical.monitoring.LimitLevel;
import space.umbilical.monitoring.ParameterState;

/** A state that has a colour. Each has its own icon too, so that colour never stands alone. */
public enum StatusStyle {
    OK(Feather.CHECK_CIRCLE),
    WARNING(Feather.ALERT_TRIANGLE),
    ALARM(Feather.ALERT_OCTAGON),
    INFO(Feather.INFO),
    STALE(Feather.CLOCK),
    PENDING(Feather.MORE_HORIZONTAL),
    IDLE(Feather.MINUS_CIRCLE),
    ASSUMED(Feather.HELP_CIRCLE),
    EDITED(Feather.EDIT_2),
    RECORDING(Feather.DISC),
    SIMULATOR(Feather.CPU),
    HARDWARE(Feather.ZAP),
    CAPTURE(Feather.FILE_TEXT),
    REPLAY(Feather.FILM),
    RUNNING(Feather.PLAY),
    SHELVED(Feather.BELL_OFF);

    final Feather icon;

    StatusStyle(Feather icon) {
        this.icon = icon;
    }

    public static StatusStyle of(LimitLevel level) {
        return level == LimitLevel.OK ? OK : level == LimitLevel.WARNING ? WARNING : ALARM;
    }

    public static StatusStyle of(Severity severity) {
        return severity == Severity.INFO ? INFO : severity == Severity.WARNING ? WARNING : ALARM;
    }

    /** The state of a parameter; empty if it has no value, or a fresh one without limits. */
    public static Optional<StatusStyle> of(ParameterState parameter, double now) {
        return parameter.isStale(now)
                ? Optional.of(STALE)
                : parameter.reading().map(ParameterState.Reading::level).map(StatusStyle::of);
    }

    /** The name in lower case, which is also the pseudo-class in the stylesheet. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Colours a value by its state. */
    public static void mark(Node node, Optional<StatusStyle> style) {
        for (StatusStyle state : List.of(WARNING, ALARM, STALE)) {
            Controls.setPseudoClass(node, state.word(), style.equals(Optional.of(state)));
        }
    }
}

package space.umbilical.ui.instrument.sesame;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import javafx.geometry.Pos;
import javafx.scene.layout.HBox;
import space.umbilical.instrument.sesame.command.CassePower;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.Controls;
import space.umbilical.ui.widget.StatusStyle;

/** Shows which of CASSE's supplies are on, and for how long. */
final class CassePowerView extends HBox {
    private final Badge whole = new Badge();
    private final Map<String, Badge> circuits = new LinkedHashMap<>();

    CassePowerView() {
        super(12);
        setId("casse-power");
        setAlignment(Pos.CENTER_LEFT);
        setMinWidth(0);
        getChildren().add(whole);
        for (String circuit : CassePower.CIRCUITS) {
            Badge badge = new Badge();
            badge.setId("power-" + CassePower.CIRCUITS.indexOf(circuit));
            Controls.setTooltip(
                    badge,
                    "How long housekeeping has shown %s on. It needs %s s before a measurement."
                            .formatted(CassePower.describe(List.of(circuit)), CommandForecast.CASSE_WARM_UP));
            circuits.put(circuit, badge);
            getChildren().add(badge);
        }
    }

    /** Rounded down, since the time is a lower bound. */
    private static String age(long seconds) {
        return seconds < 100 ? seconds + " s" : seconds < 6000 ? seconds / 60 + " min" : seconds / 3600 + " h";
    }

    void show(CassePower power) {
        Map<String, Double> onFor = power.onFor();
        boolean automatic = power.control() == CassePower.Control.AUTOMATIC;
        boolean eachCircuit = onFor != null && !(automatic && onFor.isEmpty());
        if (automatic) {
            whole.show(StatusStyle.INFO, "Each measurement powers up by itself, and waits 60 s");
        } else {
            whole.show(StatusStyle.STALE, "Unknown without recent housekeeping");
        }
        Controls.showIf(whole, !eachCircuit);
        circuits.forEach((circuit, badge) -> {
            Controls.showIf(badge, eachCircuit);
            String name = circuit.equals(CassePower.ANALOGUE) ? "Analogue" : circuit.replace('-', '−');
            OptionalDouble seconds = power.secondsOn(circuit);
            if (seconds.isEmpty()) {
                badge.show(StatusStyle.IDLE, name + " off");
            } else {
                badge.show(
                        power.secondsSettled(circuit) < CommandForecast.CASSE_WARM_UP
                                ? StatusStyle.PENDING
                                : StatusStyle.OK,
                        name + " on " + age((long) seconds.getAsDouble()));
            }
        });
    }
}

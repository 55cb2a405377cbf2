package space.umbilical.ui.instrument.sesame;

import java.util.Optional;
import javafx.scene.control.Button;
import space.umbilical.codec.FieldValue;
import space.umbilical.instrument.sesame.command.StoredJobcard;
import space.umbilical.ui.api.PanelContext;
import space.umbilical.ui.science.MeasurementsPanel;
import space.umbilical.ui.widget.Controls;

/** SESAME's measurements. The jobcard in a reply to COM_RDJC can be opened in the builder. */
final class SesameSciencePanel extends MeasurementsPanel {
    private final Button open;

    SesameSciencePanel(PanelContext context, Entry jobcard) {
        super(
                context,
                "Measurements of CASSE, DIM and PP appear here when they have come. Run a jobcard, or send a health check.",
                "Build a jobcard",
                jobcard);
        open = Controls.button(
                "Open as jobcard",
                jobcard.icon(),
                () -> storedJobcard().ifPresent(bytes -> context.navigator().accept(jobcard.id(), bytes.rawText())));
        open.setId("open-jobcard");
        Controls.showIf(open, false);
        addTool(open);
    }

    @Override
    public void refresh() {
        super.refresh();
        Controls.showIf(open, storedJobcard().isPresent());
    }

    private Optional<FieldValue> storedJobcard() {
        return selected()
                .filter(record -> record.kind() != null && record.kind().name().equals(StoredJobcard.COMMAND))
                .flatMap(record ->
                        record.decode(device.instrument().telemetry()).fields().find("StoredJobcard"));
    }
}

package space.umbilical.ui.instrument.marsis;

import java.util.List;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.tree.Section;
import space.umbilical.instrument.marsis.command.OstCsv;
import space.umbilical.instrument.marsis.command.OstLayout;
import space.umbilical.instrument.marsis.command.OstTable;
import space.umbilical.instrument.marsis.command.ParameterRows;
import space.umbilical.instrument.marsis.command.RowNames;
import space.umbilical.ui.api.PanelContext;

/**
 * The tables that are being edited. They are stored in the settings, so that the load sequence panel can read them
 * and they survive a restart.
 */
record SavedTables(PanelContext context) {
    /** Returns the stored text of both tables. Comparing two snapshots tells whether either table has changed. */
    List<String> snapshot() {
        return List.of(stored("ost"), stored("parameters"));
    }

    /** Throws {@link InputException} if an overlay has changed the line's layout, so that the stored table no longer fits. */
    OstTable ost() {
        OstLayout layout = new OstLayout(context.device().definition());
        String text = stored("ost");
        return text.isEmpty() ? OstTable.example(layout) : OstCsv.read(new SourceFile("The saved OST", text), layout);
    }

    ParameterRows parameters() {
        String text = stored("parameters");
        return text.isEmpty()
                ? new ParameterRows(List.of())
                : ParameterRows.read(Section.of(new SourceFile("The saved parameters", text)));
    }

    RowNames names() {
        String text = stored("row-names");
        return (text.isEmpty() ? RowNames.KNOWN : RowNames.read(new SourceFile("The saved names", text)))
                .withStartTime(context.device().definition());
    }

    void save(OstTable table) {
        context.settings().put(context.key("ost"), OstCsv.write(table, ","));
    }

    void save(ParameterRows rows) {
        context.settings()
                .put(context.key("parameters"), rows.text(context.device().instrument()));
    }

    void saveNames(SourceFile file) {
        context.settings().put(context.key("row-names"), file.text());
    }

    private String stored(String key) {
        return context.settings().get(context.key(key), "");
    }
}

package space.umbilical.ui.shell;

import java.util.Locale;
import space.umbilical.bench.Device;
import space.umbilical.bench.SourceSpec;
import space.umbilical.ui.widget.Badge;
import space.umbilical.ui.widget.StatusStyle;

/** Where a device's telemetry comes from, as the window names it. The operator must never confuse one with another. */
enum SourceKind {
    SIMULATOR(StatusStyle.SIMULATOR),
    /** Any real link counts as hardware, because the console cannot know what is at its other end. */
    HARDWARE(StatusStyle.HARDWARE),
    CAPTURE(StatusStyle.CAPTURE),
    REPLAY(StatusStyle.REPLAY),
    OFFLINE(StatusStyle.IDLE);

    private final StatusStyle style;

    SourceKind(StatusStyle style) {
        this.style = style;
    }

    static SourceKind of(Device device) {
        if (device.link().isPresent()) {
            return device.isSimulated() ? SIMULATOR : HARDWARE;
        }
        if (!device.spec().isFile()) {
            return OFFLINE;
        }
        return device.spec() instanceof SourceSpec.Replay ? REPLAY : CAPTURE;
    }

    /** The name in lower case, for window titles and style classes. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    void showOn(Badge badge) {
        badge.show(style, name());
        badge.setFilled(true);
    }
}

package space.umbilical.framing;

/**
 * Events of one kind, as a framer reports them.
 *
 * @param channel the virtual channel, or {@link #NO_CHANNEL}
 * @param text for the log, or empty
 */
public record FrameReport(FrameEvent event, int channel, int count, String text) {
    public static final int NO_CHANNEL = -1;
}

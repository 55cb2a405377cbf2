package space.umbilical.framing;

/** What a framer counts, apart from packets and bytes. */
public enum FrameEvent {
    FRAME("Frames", "", ""),
    BAD_CHECK("Wrong frame checks", "with a wrong check", ""),
    ABORTED("Aborted frames", "aborted", ""),
    NOT_DATA("Non-data frames", "without packet data", "frame-not-data"),
    FOREIGN("Frames for others", "for others", "frame-foreign"),
    IDLE_FRAME("Idle frames", "idle", ""),
    MISSING("Frames missing", "missing", "frames-missing"),
    REPEATED("Frame counts repeated", "with a repeated count", "frame-count-repeated"),
    /** The first frame of a channel starts with the rest of a packet that began before the stream did. */
    LATE_START("Started inside a packet", "starting inside a packet", "frame-starts-inside-packet"),
    AX25_HEADER("AX.25 headers", "with an AX.25 header", "ax25-header"),
    /** These count among the link's idle packets. */
    IDLE_PACKET("Idle packets", "", "");

    private final String title;
    private final String phrase;
    private final String code;

    FrameEvent(String title, String phrase, String code) {
        this.title = title;
        this.phrase = phrase;
        this.code = code;
    }

    public String title() {
        return title;
    }

    /** What follows the number in a list of frames, as in "3 aborted". */
    public String phrase() {
        return phrase;
    }

    /** The code of its log entry. Empty if it has none, or is logged as skipped bytes. */
    public String code() {
        return code;
    }

    FrameReport report() {
        return report("");
    }

    FrameReport report(String text) {
        return new FrameReport(this, FrameReport.NO_CHANNEL, 1, text);
    }
}

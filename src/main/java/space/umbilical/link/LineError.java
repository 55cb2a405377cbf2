package space.umbilical.link;

/** An error that a serial port detects in the received signal. */
public enum LineError {
    PARITY("Parity errors", "A byte came with the wrong parity. Check the parity, the baud rate and the cable."),
    FRAMING("Framing errors", "A byte came without its stop bit. Check the baud rate, the parity and the cable."),
    OVERRUN(
            "Overruns",
            "Bytes came faster than the computer took them, and some are lost. Use flow control or a lower baud rate."),
    BREAK("Breaks", "The line was held low for longer than a byte. The far end may be off, or resetting.");

    private final String title;
    private final String explanation;

    LineError(String title, String explanation) {
        this.title = title;
        this.explanation = explanation;
    }

    /** The name in the plural, to label a count. */
    public String title() {
        return title;
    }

    public String explanation() {
        return explanation;
    }
}

package space.umbilical.link;

import java.io.IOException;

/** A write failed before its first byte was given to the system, so nothing of it has left. */
public final class WriteNotBegunException extends IOException {
    private static final long serialVersionUID = 1;

    public WriteNotBegunException(String reason) {
        super(reason);
    }
}

package space.umbilical.link.transport;

import java.util.Map;
import space.umbilical.link.LineError;

/** Counts the errors that one open serial port detects. */
interface LineErrorCounter {
    /** For a port that reports no errors. */
    LineErrorCounter NONE = Map::of;

    /** The errors since the last call, with an entry for each kind that the port is known to report. */
    Map<LineError, Long> take();

    /** Called before the port is closed. */
    default void stop() {}
}

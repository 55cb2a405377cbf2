package space.umbilical.definition;

import java.time.Duration;
import java.util.Set;

/**
 * How the console keeps the on-board clock set, in the spacecraft's place.
 *
 * @param argument the command's argument that takes the time
 * @param after the packets that are answered with a time update
 * @param within how long the instrument waits for that answer
 * @param every the period of the other updates
 * @param unsynchronised the parameter that is not zero in a packet from before the clock was set, or empty
 */
public record TimeServiceSpec(
        String command, String argument, Set<String> after, Duration within, Duration every, String unsynchronised) {}

package space.umbilical.link.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import space.umbilical.bench.Device;

/** Links that listen on a port which the system chooses, so that no other program can take the port first. */
public final class ListeningPort {
    public static final LinkSpec ANY_TCP = new LinkSpec.TcpListen("", 0);
    public static final LinkSpec ANY_UDP = new LinkSpec.Udp("", 0, "", 0, false);

    private ListeningPort() {}

    /** Runs the bench until the device listens, and returns the port. */
    public static int of(Device device) {
        assertThat(device.bench().runUntil(() -> problem(device).startsWith("waiting"), Duration.ofSeconds(40)))
                .as("the device listens")
                .isTrue();
        String problem = problem(device);
        return Integer.parseInt(problem.substring(problem.lastIndexOf(':') + 1));
    }

    private static String problem(Device device) {
        return device.link().orElseThrow().problem();
    }
}

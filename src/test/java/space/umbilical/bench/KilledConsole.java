package space.umbilical.bench;

import static space.umbilical.Fixtures.MERMAG;

import java.nio.file.Path;
import java.time.Duration;
import space.umbilical.Fixtures;
import space.umbilical.archive.WriteQueue;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.framing.Framing;
import space.umbilical.link.transport.LinkSpec;

/** A console without a window that records a line and keeps sending, until it is killed. It prints how much is committed. */
public final class KilledConsole {
    private KilledConsole() {}

    /** Takes the link and the recording. */
    public static void main(String[] arguments) {
        Device device = Fixtures.device(
                MERMAG, SourceSpec.Live.at(LinkSpec.parse(arguments[0]), Framing.NATIVE, 1), item -> {});
        device.bench()
                .recording()
                .start(
                        Path.of(arguments[1]),
                        arguments.length > 2 ? Long.parseLong(arguments[2]) : WriteQueue.DEFAULT_CAPACITY_BYTES);
        device.commander().confirmAssumptions();
        device.bench()
                .runUntil(
                        () -> {
                            if (device.isUp() && !device.commander().isBusy()) {
                                device.commander().send(CommandSequence.of(CommandRequest.of("ZME01701", "ack=0")));
                            }
                            System.out.println(device.isUp() + " "
                                    + device.bench().recording().committedBytes() + " "
                                    + device.bench().recording().isFailing());
                            return false;
                        },
                        Duration.ofMinutes(5));
    }
}

package space.umbilical.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import space.umbilical.config.LinkProfiles;
import space.umbilical.definition.InputException;
import space.umbilical.link.transport.LinkSpec;
import space.umbilical.plugin.Instrument;
import space.umbilical.simulation.PacedClock;
import space.umbilical.simulation.SimulatedFault;
import space.umbilical.simulation.Simulator;
import space.umbilical.simulation.StandaloneSimulator;

@Command(name = "simulate", description = "Play the instrument at the far end of a link.")
final class SimulateCommand extends InstrumentCommand {
    @Option(
            names = "--link",
            required = true,
            paramLabel = "LINK",
            description = "serial:PORT[?baud=...], tcp:HOST:PORT, tcp-listen:PORT, udp:HOST:PORT or @PROFILE.")
    String link = "";

    @Mixin
    LinkOptions linkOptions = new LinkOptions();

    @Option(names = "--cold", description = "Start at power-on, and not booted and ready.")
    boolean cold;

    @Option(
            names = "--fault",
            paramLabel = "NAME",
            description = "Misbehave in this way. May be repeated; a wrong name lists the right ones.")
    List<String> faults = new ArrayList<>();

    @Option(names = "--for", paramLabel = "TIME", description = "Stop after this long by the simulator's clock.")
    @Nullable
    String duration;

    @Override
    public Integer call() {
        if (!linkOptions.forwards.isEmpty()) {
            throw new InputException("--forward is for the console's end: give it to monitor, run or the window");
        }
        Duration limit = SignalHandler.limit(duration);
        Instrument instrument = instrument();
        LinkProfiles.Profile profile = linkOptions.resolve(link, instrument);
        LinkSpec spec = profile.link();
        PacedClock clock = PacedClock.of(linkOptions.speed());
        Simulator simulator = instrument.simulator(profile.framing(), clock::steady, cold);
        SimulatedFault.switchOn(faults, simulator.faults());
        try (SignalHandler signals = new SignalHandler(terminal());
                StandaloneSimulator end = new StandaloneSimulator(simulator, spec, clock, terminal()::finding)) {
            Instant stop = clock.steady().plus(limit);
            while (!signals.happened() && clock.steady().isBefore(stop)) {
                end.poll();
            }
            if (!end.wasUp()) {
                terminal().finding("error: the link never came up");
            }
            return end.wasUp() ? MainCommand.DONE : MainCommand.FAILED;
        }
    }
}
